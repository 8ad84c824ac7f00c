// SPDX-License-Identifier: GPL-2.0-only
/* A panel's one or two controllers, as the worker reaches them over the bus. */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "link.h"

/* The datasheet asks for over 100 us and 10 ms. A slewed clock cuts a sleep by up to a tenth. */
#define START_PACE_NS		110000U
#define CLEAR_US		11200
/* The manuals of old modules give Home 4.6 ms, at the nominal clock. */
#define LEGACY_HOME_US		5900

/* st7920_link_free() also undoes a failure. */
int st7920_link_init(struct st7920_link *link, struct st7920_bus *bus,
		     const struct st7920_model *model)
{
	unsigned int i;

	link->bus = bus;
	link->chips = kcalloc(bus->controllers, sizeof(*link->chips), GFP_KERNEL);
	if (!link->chips)
		return -ENOMEM;

	for (i = 0; i < bus->controllers; i++) {
		link->chips[i].scene.top = i * ST7920_SCANLINES;
		link->chips[i].shadow.four_bit = bus->wiring == ST7920_4BIT;
		link->chips[i].shadow.model = model;
	}
	if (bus->controllers == 1)
		return 0;

	link->merged = kcalloc(bus->controllers, sizeof(link->chips->shadow.writes), GFP_KERNEL);
	return link->merged ? 0 : -ENOMEM;
}

void st7920_link_free(struct st7920_link *link)
{
	kfree(link->merged);
	kfree(link->chips);
}

unsigned int st7920_link_queued(const struct st7920_link *link)
{
	unsigned int count = 0, i;

	for (i = 0; i < link->bus->controllers; i++)
		count += link->chips[i].shadow.count;
	return count;
}

/* One line of a picture, unless the bus asks for more. What it asks for ends at a whole line. */
unsigned int st7920_link_batch_writes(const struct st7920_link *link)
{
	struct st7920_bus *bus = link->bus;
	unsigned int asked = bus->ops->batch_writes ? bus->ops->batch_writes(bus, &link->pace) : 0;

	return min(ST7920_RAM_LINE_WRITES + max(asked, 1U) - 1, ST7920_BATCH_WRITES);
}

/* Alternates the chips, to write one while the other is busy. Both end together, for a flip. */
static const u16 *merge(struct st7920_link *link)
{
	unsigned int left = max(link->chips[0].shadow.count, link->chips[1].shadow.count), i;
	u16 *next = link->merged;

	for (; left; left--) {
		for (i = 0; i < link->bus->controllers; i++) {
			const struct st7920_shadow *shadow = &link->chips[i].shadow;

			if (shadow->count < left)
				continue;
			*next++ = shadow->writes[shadow->count - left] | st7920_chip_flag(i);
		}
	}
	return link->merged;
}

static int send_at(struct st7920_link *link, const struct st7920_pace *pace)
{
	const u16 *writes = link->merged ? merge(link) : link->chips[0].shadow.writes;
	unsigned int count = st7920_link_queued(link), i;
	int ret;

	if (!count)
		return 0;

	for (i = 0; i < link->bus->controllers; i++)
		link->chips[i].shadow.count = 0;

	ret = link->bus->ops->write(link->bus, writes, count, pace);
	if (!ret)
		link->writes += count;
	return ret;
}

/* Sends what is queued in the shadows, and empties their queues even if it fails. */
int st7920_link_send(struct st7920_link *link)
{
	return send_at(link, &link->pace);
}

static struct st7920_pace start_pace(const struct st7920_link *link)
{
	return (struct st7920_pace) {
		.write_ns = max(link->pace.write_ns, START_PACE_NS),
		.switch_ns = max(link->pace.switch_ns, START_PACE_NS),
	};
}

static int send_step(struct st7920_link *link, void (*plan)(struct st7920_shadow *shadow),
		     const struct st7920_pace *pace)
{
	unsigned int i;

	for (i = 0; i < link->bus->controllers; i++)
		plan(&link->chips[i].shadow);
	return send_at(link, pace);
}

int st7920_link_retake(struct st7920_link *link)
{
	struct st7920_bus *bus = link->bus;

	return bus->ops->retake ? bus->ops->retake(bus) : 0;
}

static int align(struct st7920_link *link, unsigned int index, bool was_reset,
		 const struct st7920_pace *pace)
{
	u8 function = link->chips[index].shadow.function | ST7920_FUNCTION_EXTENDED;
	struct st7920_bus *bus = link->bus;

	if (!bus->ops->align)
		return 0;
	return bus->ops->align(bus, st7920_chip_flag(index), function, was_reset, pace);
}

static int go_home(struct st7920_link *link)
{
	int ret = send_step(link, st7920_plan_home, &link->pace);

	if (link->chips[0].shadow.model->legacy)
		usleep_range(LEGACY_HOME_US, LEGACY_HOME_US + 100);
	return ret;
}

/* From power-up, or from any state, to a dark glass that the shadows know */
int st7920_link_start(struct st7920_link *link, bool was_reset)
{
	const struct st7920_pace slow = start_pace(link);
	struct st7920_bus *bus = link->bus;
	unsigned int i;
	int ret;

	for (i = 0; i < bus->controllers; i++)
		st7920_forget(&link->chips[i].shadow);

	ret = st7920_link_retake(link);
	for (i = 0; i < bus->controllers && !ret; i++)
		ret = align(link, i, was_reset, &slow);
	ret = ret ?: send_step(link, st7920_plan_start, &slow);
	if (ret)
		return ret;
	usleep_range(CLEAR_US, CLEAR_US + 1000);

	for (i = 0; i < bus->controllers && bus->ops->detect; i++) {
		ret = bus->ops->detect(bus, st7920_chip_flag(i));
		if (ret)
			return ret;
	}
	return go_home(link);
}

/* Changes no dot. At the start-up's pace, since a brown-out may have reset the chip. */
int st7920_link_restore_modes(struct st7920_link *link)
{
	const struct st7920_pace slow = start_pace(link);
	unsigned int i;
	int ret;

	ret = st7920_link_retake(link);
	for (i = 0; i < link->bus->controllers && !ret; i++) {
		const struct st7920_shadow *shadow = &link->chips[i].shadow;

		/* The way back to 4 bits turns graphics on, which must not be a change. */
		if (shadow->four_bit && !st7920_shows_graphics(shadow))
			continue;
		ret = align(link, i, false, &slow);
	}
	return ret ?: send_step(link, st7920_plan_scrub, &slow) ?: go_home(link);
}

int st7920_link_stop(struct st7920_link *link)
{
	return st7920_link_retake(link) ?: send_step(link, st7920_plan_stop, &link->pace);
}
