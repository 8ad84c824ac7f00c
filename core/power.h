/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's supply, reset and mode pins, and backlight. */
#ifndef ST7920_POWER_H
#define ST7920_POWER_H

#include <linux/types.h>

struct st7920;

/* All of it is optional. */
struct st7920_power {
	struct regulator *supply;
	struct gpio_desc *reset;
	struct gpio_desc *psb;
	struct backlight_device *backlight;
	bool supply_on;
	bool backlight_on;
};

static inline bool st7920_has_power(const struct st7920_power *power)
{
	return !power->supply || power->supply_on;
}

int st7920_power_init(struct st7920 *panel);
int st7920_power_up(struct st7920 *panel);
void st7920_power_down(struct st7920 *panel);
void st7920_power_keep(struct st7920 *panel);
void st7920_set_backlight(struct st7920 *panel, bool on);

#endif /* ST7920_POWER_H */
