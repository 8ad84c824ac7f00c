// SPDX-License-Identifier: GPL-2.0-only
/* A panel's supply, reset and mode pins, and backlight. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "panel.h"

/* The datasheet gives no figure. */
#define RESET_RECOVERY_MS	40

static bool is_parallel(const struct st7920 *panel)
{
	return panel->bus->wiring != ST7920_SERIAL;
}

static void put_supply(void *supply)
{
	regulator_put(supply);
}

/* With an action of our own, which st7920_power_keep() can take back */
static int get_supply(struct st7920_power *power, struct device *dev)
{
	struct regulator *supply = regulator_get_optional(dev, "vdd");

	if (PTR_ERR_OR_ZERO(supply) == -ENODEV)
		return 0;
	if (IS_ERR(supply))
		return dev_err_probe(dev, PTR_ERR(supply), "cannot get vdd-supply\n");

	power->supply = supply;
	return devm_add_action_or_reset(dev, put_supply, supply);
}

int st7920_power_init(struct st7920 *panel)
{
	struct st7920_power *power = &panel->power;
	struct device *dev = panel->dev;
	int ret;

	ret = get_supply(power, dev);
	if (ret)
		return ret;

	power->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(dev, PTR_ERR(power->backlight), "cannot get backlight\n");

	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "cannot get reset-gpios\n");

	power->psb = devm_gpiod_get_optional(dev, "psb", is_parallel(panel) && !power->supply ?
							 GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(power->psb))
		return dev_err_probe(dev, PTR_ERR(power->psb), "cannot get psb-gpios\n");

	/* A backlight may start on, and would light whatever the glass shows. */
	power->backlight_on = true;
	st7920_set_backlight(panel, false);
	return 0;
}

/*
 * Turns the supply on if it is off, resets the controllers if it can, and waits for them.
 * PSB and the backlight are set each time, as they may be on an expander that has lost power.
 */
int st7920_power_up(struct st7920 *panel)
{
	struct st7920_power *power = &panel->power;
	int ret;

	gpiod_set_value_cansleep(power->reset, 1);
	if (!st7920_has_power(power)) {
		ret = regulator_enable(power->supply);
		if (ret) {
			panel->bus->diagnosis = "cannot enable vdd-supply";
			return ret;
		}
		power->supply_on = true;
	}
	ret = gpiod_direction_output(power->psb, is_parallel(panel));
	if (ret)
		return ret;
	if (power->backlight && power->backlight_on)
		backlight_update_status(power->backlight);

	msleep(ST7920_POWER_UP_MS);
	if (power->reset) {
		ret = gpiod_direction_output(power->reset, 0);
		msleep(RESET_RECOVERY_MS);
	}
	return ret;
}

/* A pin left high would feed the chip through its protection diodes. */
void st7920_power_down(struct st7920 *panel)
{
	struct st7920_power *power = &panel->power;
	struct st7920_bus *bus = panel->bus;

	if (!power->supply_on)
		return;

	gpiod_set_value_cansleep(power->reset, 1);
	if (bus->ops->park)
		bus->ops->park(bus);
	gpiod_set_value_cansleep(power->psb, 0);
	regulator_disable(power->supply);
	power->supply_on = false;
}

/* Leaves the supply on for good. An unbind may follow: spi-bcm2835's shutdown causes one. */
void st7920_power_keep(struct st7920 *panel)
{
	struct st7920_power *power = &panel->power;

	if (!power->supply_on)
		return;

	devm_remove_action(panel->dev, put_supply, power->supply);
	power->supply = NULL;
	power->supply_on = false;
}

/* Blanking a framebuffer that names no backlight blanks every one in the system. */
static bool blanked_by_another(const struct st7920 *panel)
{
	const struct backlight_device *backlight = panel->power.backlight;

	return backlight && (backlight->props.state & BL_CORE_FBBLANK) &&
	       !READ_ONCE(panel->blanked);
}

void st7920_set_backlight(struct st7920 *panel, bool on)
{
	struct st7920_power *power = &panel->power;
	int ret;

	if (power->backlight_on == on && !(on && blanked_by_another(panel)))
		return;

	ret = on ? backlight_enable(power->backlight) : backlight_disable(power->backlight);
	if (ret)
		dev_warn_ratelimited(panel->dev, "cannot switch the backlight: %pe\n",
				     ERR_PTR(ret));
	else
		power->backlight_on = on;
}
