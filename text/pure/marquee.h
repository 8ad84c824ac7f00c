/* SPDX-License-Identifier: GPL-2.0-only */
/* A strip that moves through its row. */
#ifndef ST7920_MARQUEE_H
#define ST7920_MARQUEE_H

#include "sheet.h"

/**
 * struct st7920_marquee - how far a strip has moved; all zeros if it keeps still
 * @checksum: of the strip, to know it when it is written again
 * @lap: the columns from its start to its next start
 * @stride: the columns of a step
 * @offset: the column of the strip that is at the left of the row
 * @paused_ms: how long it has stood at its start
 */
struct st7920_marquee {
	u32 checksum;
	unsigned int lap;
	unsigned int stride;
	unsigned int offset;
	unsigned int paused_ms;
};

void st7920_marquee_follow(struct st7920_marquee *marquee, const struct st7920_marquee *replaced,
			   const struct st7920_sheet *strip, unsigned int columns);
bool st7920_marquee_step(struct st7920_marquee *marquee, unsigned int interval_ms);

#endif /* ST7920_MARQUEE_H */
