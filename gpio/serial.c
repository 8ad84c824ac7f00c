// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7920's serial interface, on any two GPIOs and perhaps a third for CS.
 *
 *   11111 0 RS 0   D7..D4 0000   D3..D0 0000
 *
 * The chip samples SID as SCLK rises. Every clock costs CPU time, so a run of
 * data shares one sync byte. Each instruction has its own, which brings the chip
 * back into step even where CS is tied high.
 */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../core/bus.h"
#include "../core/compat.h"
#include "buses.h"
#include "pins.h"

enum { SID_PIN, SCLK_PIN, CS_PIN };

#define SID			BIT(SID_PIN)
#define SCLK			BIT(SCLK_PIN)
#define CS			BIT(CS_PIN)

#define SYNC_BITS		8
#define PAYLOAD_BITS		16
/* The byte may take effect at any clock from D0's on. Only those wait for the chip. */
#define LATE_BITS		5
/* They take less than this, unless something has held them up. */
#define LATE_BITS_NS		12000

/* SCLK's least time high, and low, at 2.7 V. It covers every setup and hold time too. */
#define PHASE_NS		300

struct st7920_serial {
	struct st7920_bus bus;
	struct st7920_pins pins;
	struct st7920_pacer pacer;
	ktime_t rose[LATE_BITS];	/* the last write's late clocks */
};

static struct st7920_serial *to_serial(struct st7920_bus *bus)
{
	return container_of(bus, struct st7920_serial, bus);
}

static int set_phase(struct st7920_serial *serial, unsigned long mask, unsigned long levels)
{
	int ret = st7920_pins_set(&serial->pins, mask, levels);

	st7920_ndelay(PHASE_NS);
	return ret;
}

static int present_bit(struct st7920_serial *serial, bool bit)
{
	return set_phase(serial, SCLK | SID, bit ? SID : 0);
}

/*
 * Each late clock rises @gap_ns after the same clock of the previous write. The chip then
 * has its gap whichever clock it acts on, and the clocks' own time is not added to it.
 */
static int shift_late_bits(struct st7920_serial *serial, u32 bits, unsigned int gap_ns)
{
	ktime_t *rose = serial->rose;
	unsigned int i;
	int ret;

	/* If the previous write was held up midway, sleep off that delay rather than spin. */
	rose[0] = max(rose[0], rose[LATE_BITS - 1] - LATE_BITS_NS);

	for (i = 0; i < LATE_BITS; i++) {
		ret = present_bit(serial, bits & BIT(LATE_BITS - 1 - i));
		if (ret)
			return ret;

		if (i)
			st7920_spin_until(rose[i] + gap_ns);
		else
			st7920_pacer_wait_until(&serial->pacer, rose[i] + gap_ns);

		ret = st7920_pins_set(&serial->pins, SCLK, SCLK);
		rose[i] = ktime_get_raw();
		st7920_ndelay(PHASE_NS);
		if (ret)
			return ret;
	}
	return 0;
}

/* Leaves SCLK high. */
static int write_one(struct st7920_serial *serial, u16 write, bool sync,
		     const struct st7920_pace *pace)
{
	u32 bits = st7920_sync_byte(write) << PAYLOAD_BITS |
		   (write & 0xf0) << 8 | (write & 0x0f) << 4;
	unsigned int count = PAYLOAD_BITS + (sync ? SYNC_BITS : 0);
	int ret;

	while (count-- > LATE_BITS) {
		ret = present_bit(serial, bits & BIT(count)) ?: set_phase(serial, SCLK, SCLK);
		if (ret)
			return ret;
	}

	ret = shift_late_bits(serial, bits, st7920_pacer_gap(&serial->pacer, pace, write));
	st7920_pacer_mark(&serial->pacer, write);
	return ret;
}

/* CS goes last, as it does not shield the chip from the other two. */
static int rest(struct st7920_serial *serial)
{
	return set_phase(serial, SCLK | SID, 0) ?: set_phase(serial, CS, 0);
}

static int st7920_serial_write(struct st7920_bus *bus, const u16 *writes, unsigned int count,
			       const struct st7920_pace *pace)
{
	struct st7920_serial *serial = to_serial(bus);
	int ret, rest_ret;
	unsigned int i;

	ret = set_phase(serial, CS, CS);
	for (i = 0; i < count && !ret; i++) {
		bool in_run = i && (writes[i - 1] & writes[i] & ST7920_DATA);

		ret = write_one(serial, writes[i], !in_run, pace);
	}

	rest_ret = rest(serial);
	return ret ?: rest_ret;
}

/* SID may move only while CS is high. */
static int st7920_serial_retake(struct st7920_bus *bus)
{
	struct st7920_serial *serial = to_serial(bus);
	int ret, rest_ret;

	if (!serial->pins.two_way)
		return 0;

	ret = set_phase(serial, CS, CS) ?: st7920_pins_retake(&serial->pins, SID);
	rest_ret = rest(serial);
	return ret ?: rest_ret;
}

/* The pins rest low, unless an error has left them anywhere. */
static void st7920_serial_park(struct st7920_bus *bus)
{
	rest(to_serial(bus));
}

static const struct st7920_bus_ops st7920_serial_ops = {
	.write = st7920_serial_write,
	.retake = st7920_serial_retake,
	.park = st7920_serial_park,
};

int st7920_serial_probe(struct device *dev)
{
	struct st7920_serial *serial;
	struct st7920_pins *pins;
	int ret;

	if (device_property_read_bool(dev, "sitronix,busy-poll"))
		return dev_err_probe(dev, -EINVAL, "sitronix,busy-poll needs a parallel bus\n");

	serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return -ENOMEM;

	pins = &serial->pins;
	ret = st7920_pins_get(pins, SID_PIN, dev, "sid", 0) ?:
	      st7920_pins_get(pins, SCLK_PIN, dev, "sclk", 0) ?:
	      st7920_pins_get_optional(pins, CS_PIN, dev, "cs", 0);
	if (ret)
		return ret;

	ret = st7920_pins_drive_low(pins, CS | SCLK | SID);
	if (ret)
		return dev_err_probe(dev, ret, "cannot drive the lines\n");

	serial->bus.ops = &st7920_serial_ops;
	serial->bus.wiring = ST7920_SERIAL;
	serial->bus.controllers = 1;
	return devm_st7920_register(dev, &serial->bus);
}
EXPORT_SYMBOL_GPL(st7920_serial_probe);
