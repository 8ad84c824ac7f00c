/* SPDX-License-Identifier: GPL-2.0-only */
/* A bus's GPIOs, as the bits of one word. */
#ifndef ST7920_PINS_H
#define ST7920_PINS_H

#include <linux/types.h>

struct device;
struct gpio_desc;

#define ST7920_MAX_PINS	12

/**
 * struct st7920_pins - the pins, and what they are driven to
 * @descs: a pin for each bit of the masks below, or NULL
 * @wired: those that there are
 * @slow: those on an expander, where each access is a bus transaction
 * @two_way: those of @slow that can be inputs too
 * @levels: what they were last set to
 * @known: those that are sure to be at that level
 */
struct st7920_pins {
	struct gpio_desc *descs[ST7920_MAX_PINS];
	unsigned long wired;
	unsigned long slow;
	unsigned long two_way;
	unsigned long levels;
	unsigned long known;
};

int st7920_pins_get(struct st7920_pins *pins, unsigned int bit, struct device *dev,
		    const char *name, unsigned int index);
int st7920_pins_get_optional(struct st7920_pins *pins, unsigned int bit, struct device *dev,
			     const char *name, unsigned int index);
int st7920_pins_drive_low(struct st7920_pins *pins, unsigned long mask);
int st7920_pins_release(struct st7920_pins *pins, unsigned long mask);
int st7920_pins_retake(struct st7920_pins *pins, unsigned long mask);
int st7920_pins_set(struct st7920_pins *pins, unsigned long mask, unsigned long levels);

#endif /* ST7920_PINS_H */
