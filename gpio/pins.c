// SPDX-License-Identifier: GPL-2.0-only
/* Moving a bus's GPIO pins with few accesses, and knowing when they have moved. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>

#include "../core/compat.h"
#include "pins.h"

static void delete_link(void *link)
{
	device_link_del(link);
}

/*
 * A PCF8574 lets all its pins go high at shutdown, which must wait until the glass is
 * dark. fw_devlink would see to that, but it can be turned off.
 */
static int depend_on_expander(struct device *dev, struct gpio_desc *desc, const char *name)
{
	struct device *expander = gpiod_to_chip(desc)->parent;
	struct device_link *link;

	if (!expander)
		return 0;

	link = device_link_add(dev, expander, DL_FLAG_STATELESS);
	if (!link)
		return dev_err_probe(dev, -EINVAL, "cannot link to the chip of %s-gpios\n", name);
	return devm_add_action_or_reset(dev, delete_link, link);
}

static int add_pin(struct st7920_pins *pins, unsigned int bit, struct device *dev,
		   const char *name, struct gpio_desc *desc)
{
	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc), "cannot get %s-gpios\n", name);
	if (!desc)
		return 0;

	pins->descs[bit] = desc;
	pins->wired |= BIT(bit);
	if (!gpiod_cansleep(desc))
		return 0;

	pins->slow |= BIT(bit);
	if (gpiod_to_chip(desc)->direction_input)
		pins->two_way |= BIT(bit);
	return depend_on_expander(dev, desc, name);
}

/* These two leave the pin as it is, and log an error. */
int st7920_pins_get(struct st7920_pins *pins, unsigned int bit, struct device *dev,
		    const char *name, unsigned int index)
{
	return add_pin(pins, bit, dev, name, devm_gpiod_get_index(dev, name, index, GPIOD_ASIS));
}

int st7920_pins_get_optional(struct st7920_pins *pins, unsigned int bit, struct device *dev,
			     const char *name, unsigned int index)
{
	return add_pin(pins, bit, dev, name,
		       devm_gpiod_get_index_optional(dev, name, index, GPIOD_ASIS));
}

/*
 * Behind PCIe, as on a Raspberry Pi 5, writes are posted. Two that left a
 * microsecond apart may arrive together, unless a read came between.
 */
static void flush(const struct st7920_pins *pins, unsigned long written)
{
	written &= ~pins->slow;
	if (written)
		gpiod_get_raw_value(pins->descs[__fls(written)]);
}

/* Makes outputs of the pins, from the highest bit down. */
int st7920_pins_drive_low(struct st7920_pins *pins, unsigned long mask)
{
	unsigned long left = mask & pins->wired;

	pins->known &= ~mask;
	pins->levels &= ~mask;
	while (left) {
		unsigned int bit = __fls(left);
		int ret = gpiod_direction_output(pins->descs[bit], 0);

		if (ret)
			return ret;
		left &= ~BIT(bit);
	}

	pins->known |= mask;
	flush(pins, mask & pins->wired);
	return 0;
}

int st7920_pins_release(struct st7920_pins *pins, unsigned long mask)
{
	unsigned int bit;

	mask &= pins->wired;
	pins->known &= ~mask;
	for_each_set_bit(bit, &mask, ST7920_MAX_PINS) {
		int ret = gpiod_direction_input(pins->descs[bit]);

		if (ret)
			return ret;
	}
	return 0;
}

/*
 * An expander that has lost power has only inputs, but its driver does not know, and
 * writes a register only to change it. So each pin in @mask changes its level and then its
 * direction, and ends low. The other pins in those registers come back with it.
 */
int st7920_pins_retake(struct st7920_pins *pins, unsigned long mask)
{
	unsigned int bit;

	mask &= pins->two_way;
	pins->known &= ~mask;
	for_each_set_bit(bit, &mask, ST7920_MAX_PINS) {
		int ret = gpiod_direction_output(pins->descs[bit], 1);

		if (ret)
			return ret;
		/* Some pins cannot be inputs, as on a MAX7325. A dead bus fails again below. */
		st7920_pins_release(pins, BIT(bit));
		ret = st7920_pins_drive_low(pins, BIT(bit));
		if (ret)
			return ret;
	}
	return 0;
}

/* For a few pins this is several times cheaper than the array form. */
static int set_each(const struct st7920_pins *pins, unsigned long changes, unsigned long levels)
{
	unsigned int bit;

	for_each_set_bit(bit, &changes, ST7920_MAX_PINS) {
		int ret = st7920_gpiod_set_value(pins->descs[bit], levels >> bit & 1);

		if (ret)
			return ret;
	}
	return 0;
}

static noinline int set_together(const struct st7920_pins *pins, unsigned long changes,
				 unsigned long levels)
{
	struct gpio_desc *descs[ST7920_MAX_PINS];
	unsigned int bit, count = 0;
	unsigned long values = 0;

	for_each_set_bit(bit, &changes, ST7920_MAX_PINS) {
		values |= (levels >> bit & 1) << count;
		descs[count++] = pins->descs[bit];
	}

	/* This makes the same access, and reports a failure. Every strobe has one such edge. */
	if (count == 1 && !ST7920_GPIO_SETS_CAN_FAIL)
		return gpiod_direction_output(descs[0], values);
	return gpiod_set_array_value_cansleep(count, descs, NULL, &values);
}

/* Returns once the pins in @mask are at @levels. Those on one expander take one access. */
int st7920_pins_set(struct st7920_pins *pins, unsigned long mask, unsigned long levels)
{
	unsigned long changes = ((pins->levels ^ levels) | ~pins->known) & mask & pins->wired;
	int ret;

	if (changes & pins->slow)
		ret = set_together(pins, changes, levels);
	else
		ret = set_each(pins, changes, levels);
	if (ret) {
		pins->known &= ~changes;
		return ret;
	}

	pins->levels = (pins->levels & ~changes) | (levels & changes);
	pins->known |= changes;
	flush(pins, changes);
	return 0;
}
