// SPDX-License-Identifier: GPL-2.0-only
/* A strip that moves through its row. */

#include <linux/crc32.h>
#include <linux/math.h>

#include "marquee.h"

#define GAP_COLUMNS	4
#define PAUSE_MS	1000

/* Two-column characters must stay on even columns. */
static unsigned int stride_of(const struct st7920_sheet *strip)
{
	struct st7920_place place = st7920_sheet_first(strip);

	while (place.index < strip->count && !place.paired)
		st7920_sheet_next(strip, &place);
	return place.paired ? 2 : 1;
}

/*
 * Starts again if the strip is another, and stops if it fits in @columns. A strip that
 * comes in pieces may turn out to be the one that it has @replaced, which then goes on.
 */
void st7920_marquee_follow(struct st7920_marquee *marquee, const struct st7920_marquee *replaced,
			   const struct st7920_sheet *strip, unsigned int columns)
{
	u32 checksum = crc32_le(~0U, (const u8 *)strip->chars,
				strip->count * sizeof(*strip->chars));
	unsigned int length = st7920_sheet_extent(strip).column;

	if (marquee->lap && marquee->checksum == checksum)
		return;
	if (replaced->lap && replaced->checksum == checksum) {
		*marquee = *replaced;
		return;
	}

	*marquee = (struct st7920_marquee) {};
	if (length <= columns)
		return;

	marquee->checksum = checksum;
	marquee->stride = stride_of(strip);
	marquee->lap = roundup(length + GAP_COLUMNS, marquee->stride);
}

/* Returns whether it moved. */
bool st7920_marquee_step(struct st7920_marquee *marquee, unsigned int interval_ms)
{
	if (!marquee->lap)
		return false;

	if (!marquee->offset && marquee->paused_ms < PAUSE_MS) {
		marquee->paused_ms += interval_ms;
		return false;
	}

	marquee->paused_ms = 0;
	marquee->offset = (marquee->offset + marquee->stride) % marquee->lap;
	return true;
}
