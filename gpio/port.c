// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parallel interface's pins and their timing. RS and RW must be steady
 * before E rises. The chip latches the data pins as E falls, or drives them
 * while it is high.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "../core/compat.h"
#include "port.h"

/* DB0-7 are bits 0-7 and RS is bit 8, so the bits of a write are their levels. */
enum { RS_PIN = 8, RW_PIN, E_PIN, E2_PIN };

#define DATA		GENMASK(7, 0)
#define RS		BIT(RS_PIN)
#define RW		BIT(RW_PIN)

static_assert(RS == ST7920_DATA);

/* At 2.7 V the chip needs E high for 160 ns, or 320 ns to be read, in a cycle of 1800 ns. */
#define E_WRITE_NS	160
#define E_READ_NS	400
#define E_CYCLE_NS	1800
#define MARGIN_NS	20	/* for RS's and RW's setup, and every hold */

static unsigned long enable_of(u16 write)
{
	return BIT(write & ST7920_SECOND ? E2_PIN : E_PIN);
}

static int set_pins(struct st7920_port *port, unsigned long mask, unsigned long levels)
{
	int ret = st7920_pins_set(&port->pins, mask, levels);

	st7920_ndelay(MARGIN_NS);
	return ret;
}

/* The pins in @mask may change with it. */
static int raise_enable(struct st7920_port *port, u16 write, unsigned long mask)
{
	unsigned long enable = enable_of(write);
	int ret;

	st7920_spin_until(ktime_add_ns(port->enable_rose, E_CYCLE_NS));
	ret = st7920_pins_set(&port->pins, enable | mask, enable | (write & mask));
	port->enable_rose = ktime_get_raw();
	return ret;
}

/**
 * st7920_port_put() - one strobe that writes
 * @port: the pins
 * @write: as many of its byte's top bits go as there are data pins
 * @pace: the gap to keep since the controller's last strobe, or NULL for none
 *
 * Return: 0, or an error, after which the pins may be anywhere.
 */
int st7920_port_put(struct st7920_port *port, u16 write, const struct st7920_pace *pace)
{
	/* Data is set during any wait, but on an expander it goes with E, to save an access. */
	unsigned long with_enable = pace ? DATA & port->pins.slow : DATA;
	ktime_t due = pace ? st7920_pacer_due(&port->pacer, pace, write) : 0;
	int ret;

	ret = set_pins(port, (RS | DATA) & ~with_enable, write);
	if (ret)
		return ret;

	/* Only the fall must wait for the chip, and a second nibble can then follow at once. */
	if (pace)
		st7920_pacer_wait_until(&port->pacer, ktime_sub_ns(due, E_CYCLE_NS));
	ret = raise_enable(port, write, with_enable);
	if (ret)
		return ret;

	st7920_ndelay(E_WRITE_NS);
	if (pace)
		st7920_spin_until(due);
	ret = st7920_pins_set(&port->pins, enable_of(write), 0);
	st7920_pacer_mark(&port->pacer, write);
	st7920_ndelay(MARGIN_NS);
	return ret;
}

/* The host lets go of the data pins before the chip may drive them. */
int st7920_port_start_reading(struct st7920_port *port)
{
	return st7920_pins_release(&port->pins, DATA) ?: set_pins(port, RS | RW, RW);
}

/**
 * st7920_port_get() - one strobe that reads
 * @port: the pins, after st7920_port_start_reading()
 * @source: ST7920_DATA for RAM, else the status; and perhaps ST7920_SECOND
 *
 * Return: the data pins, as the top bits of a byte, or an error.
 */
int st7920_port_get(struct st7920_port *port, u16 source)
{
	unsigned int first = 8 - port->width;
	unsigned long values = 0;
	int ret, drop_ret;

	ret = set_pins(port, RS, source) ?: raise_enable(port, source, 0);
	if (ret)
		return ret;

	st7920_ndelay(E_READ_NS);
	ret = gpiod_get_array_value_cansleep(port->width, &port->pins.descs[first], NULL, &values);
	drop_ret = set_pins(port, enable_of(source), 0);
	if (source & ST7920_DATA)
		st7920_pacer_mark(&port->pacer, source);

	if (ret || drop_ret)
		return ret ?: drop_ret;
	return values << first;
}

/* Returns @result, which is that of the reading, unless that was good and this fails. */
int st7920_port_stop_reading(struct st7920_port *port, int result)
{
	int ret = set_pins(port, BIT(E2_PIN) | BIT(E_PIN), 0) ?:
		  set_pins(port, RW, 0) ?:
		  st7920_pins_drive_low(&port->pins, DATA);

	return result >= 0 && ret ? ret : result;
}

/* Drives every pin low, from any state: E first, then RW, and the data pins last. */
int st7920_port_rest(struct st7920_port *port)
{
	return st7920_pins_drive_low(&port->pins, GENMASK(E2_PIN, 0));
}

bool st7920_port_can_read(const struct st7920_port *port)
{
	return port->pins.wired & RW;
}

unsigned int st7920_port_controllers(const struct st7920_port *port)
{
	return port->pins.descs[E2_PIN] ? 2 : 1;
}

static int get_pins(struct st7920_port *port, struct device *dev)
{
	struct st7920_pins *pins = &port->pins;
	int count, ret;
	unsigned int i;

	count = gpiod_count(dev, "enable");
	if (count > 2)
		return dev_err_probe(dev, -EINVAL, "enable-gpios has %d lines, but needs 1 or 2\n",
				     count);

	ret = st7920_pins_get(pins, E_PIN, dev, "enable", 0) ?:
	      st7920_pins_get_optional(pins, E2_PIN, dev, "enable", 1) ?:
	      st7920_pins_get_optional(pins, RW_PIN, dev, "rw", 0) ?:
	      st7920_pins_get(pins, RS_PIN, dev, "rs", 0);
	if (ret)
		return ret;

	count = gpiod_count(dev, "data");
	if (count < 0)
		return dev_err_probe(dev, count, "cannot get data-gpios\n");
	if (count != 4 && count != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %d lines, but needs 4 or 8\n",
				     count);

	port->width = count;
	for (i = 0; i < port->width && !ret; i++)
		ret = st7920_pins_get(pins, 8 - port->width + i, dev, "data", i);
	return ret;
}

/*
 * A PCF8574 starts with its pins high, as does a GPIO with a pull-up, and taking
 * E low is then a strobe. Some chips may count nibbles from power-on, so a
 * harmless second one follows.
 */
static int take_pins(struct st7920_port *port, bool has_power)
{
	bool odd[2] = { };
	unsigned int i;
	int ret;

	for (i = 0; i < st7920_port_controllers(port) && port->width == 4 && has_power; i++)
		odd[i] = gpiod_get_value_cansleep(port->pins.descs[E_PIN + i]) > 0;
	if (!odd[0] && !odd[1])
		return st7920_port_rest(port);

	msleep(ST7920_POWER_UP_MS);
	ret = st7920_port_rest(port);
	for (i = 0; i < st7920_port_controllers(port) && !ret; i++) {
		if (!odd[i])
			continue;
		fsleep(ST7920_MAX_PACE_NS / NSEC_PER_USEC);
		ret = st7920_port_put(port, ST7920_DDRAM_ADDRESS | (i ? ST7920_SECOND : 0), NULL);
	}
	return ret;
}

/* An expander may have lost power since the last strobe. A PCF8574's E is then high again. */
int st7920_port_retake(struct st7920_port *port)
{
	if (!port->pins.two_way)
		return 0;
	return take_pins(port, true) ?: st7920_pins_retake(&port->pins, RS | DATA);
}

/* Logs its error. */
int st7920_port_init(struct st7920_port *port, struct device *dev)
{
	int ret = get_pins(port, dev);

	if (ret)
		return ret;

	ret = take_pins(port, !device_property_present(dev, "vdd-supply"));
	return ret ? dev_err_probe(dev, ret, "cannot drive the lines\n") : 0;
}
