/* SPDX-License-Identifier: GPL-2.0-only */
/* What a bus module and the core offer each other. */
#ifndef ST7920_BUS_H
#define ST7920_BUS_H

#include <linux/device.h>
#include <linux/pm.h>
#include <linux/types.h>

#include "chip/pacer.h"

/* Room for any verdict of the wiring test */
#define ST7920_VERDICT_SIZE	224

enum st7920_wiring { ST7920_SERIAL, ST7920_8BIT, ST7920_4BIT };

struct st7920_bus;

/**
 * struct st7920_bus_ops - a way to reach the controllers
 * @write: Sends @count writes, none sooner than @pace allows after the last to
 *	the same controller, which may have been in an earlier call. Returns once
 *	all have arrived.
 * @batch_writes: For a bus on which each call of @write has a cost: how many writes
 *	of a picture are worth keeping together, though text must wait for them.
 * @retake: Sets the pins up again, in case they are on an expander that has lost
 *	power. Called before each start, scrub and stop.
 * @align: Brings the controller to this bus's width and into step with it, from
 *	any state. It may use the function set @function, which the core sends
 *	next. @was_reset says that no half byte can be pending.
 * @detect: Fails if the controller does not answer as it should. Called in the
 *	basic instruction set, just after Clear; it may move the address counter.
 * @restart: Forgets what the bus has found out about the hardware.
 * @park: Drives every pin low, as the supply is about to go. The next
 *	operation takes the pins up again.
 * @read: Reads @count bytes, in whole words, from the RAM address that has just
 *	been set. The address must be set again before the next read or write.
 * @test_wiring: Returns 0 with "ok" in @verdict, or with the names of the data
 *	pins that are bad. Called in the basic instruction set, with @spare a
 *	DDRAM address that is out of view. After "ok" only the address counter
 *	has moved; otherwise the controller may be in any state.
 *
 * Only @write is required. The last two come together, on a bus that may be
 * read. @controller is 0 or ST7920_SECOND. All may sleep, and are never called
 * at the same time.
 */
struct st7920_bus_ops {
	int (*write)(struct st7920_bus *bus, const u16 *writes, unsigned int count,
		     const struct st7920_pace *pace);
	unsigned int (*batch_writes)(struct st7920_bus *bus, const struct st7920_pace *pace);
	int (*retake)(struct st7920_bus *bus);
	int (*align)(struct st7920_bus *bus, u16 controller, u8 function, bool was_reset,
		     const struct st7920_pace *pace);
	int (*detect)(struct st7920_bus *bus, u16 controller);
	void (*restart)(struct st7920_bus *bus);
	void (*park)(struct st7920_bus *bus);

	int (*read)(struct st7920_bus *bus, u16 controller, u8 *bytes, unsigned int count);
	int (*test_wiring)(struct st7920_bus *bus, u16 controller, u8 spare, char *verdict,
			   size_t size);
};

/**
 * struct st7920_bus - embedded in a bus module's own state
 * @ops: its operations
 * @wiring: how the panel is wired
 * @controllers: 1 or 2
 * @diagnosis: optional; set with an error to say more than its code does
 */
struct st7920_bus {
	const struct st7920_bus_ops *ops;
	enum st7920_wiring wiring;
	unsigned int controllers;
	const char *diagnosis;
};

int devm_st7920_register(struct device *dev, struct st7920_bus *bus);
void st7920_shutdown(struct device *dev);
struct st7920_bus *st7920_bus_of(struct device *dev);

/*
 * A driver lists these in its dev_groups. Its own attributes go in the same list, as
 * only those are gone before an unbind frees what they read.
 */
extern const struct attribute_group st7920fb_group;
extern const struct attribute_group st7920_value_group;
extern const struct attribute_group st7920_bitmap_group;
extern const struct attribute_group st7920_text_group;
extern const struct dev_pm_ops st7920_pm_ops;

#endif /* ST7920_BUS_H */
