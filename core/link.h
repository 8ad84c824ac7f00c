/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's one or two controllers, as the worker reaches them over the bus. */
#ifndef ST7920_LINK_H
#define ST7920_LINK_H

#include "bus.h"
#include "chip/plan.h"

/**
 * struct st7920_link - the controllers on one bus
 * @bus: the way to them
 * @chips: one for each of the bus's controllers, from the top of the glass down
 * @merged: with two, room for the writes of both
 * @pace: the gaps between writes in this update
 * @writes: how many have been sent
 */
struct st7920_link {
	struct st7920_bus *bus;
	struct st7920_chip *chips;
	u16 *merged;
	struct st7920_pace pace;
	unsigned long writes;
};

/* The flag that a bus knows the controller by */
static inline u16 st7920_chip_flag(unsigned int index)
{
	return index ? ST7920_SECOND : 0;
}

int st7920_link_init(struct st7920_link *link, struct st7920_bus *bus,
		     const struct st7920_model *model);
void st7920_link_free(struct st7920_link *link);
unsigned int st7920_link_queued(const struct st7920_link *link);
unsigned int st7920_link_batch_writes(const struct st7920_link *link);
int st7920_link_send(struct st7920_link *link);
int st7920_link_retake(struct st7920_link *link);
int st7920_link_start(struct st7920_link *link, bool was_reset);
int st7920_link_restore_modes(struct st7920_link *link);
int st7920_link_stop(struct st7920_link *link);

#endif /* ST7920_LINK_H */
