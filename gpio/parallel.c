// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7920's 8- and 4-bit parallel interface, on GPIOs. With four pins a byte
 * is two strobes, the high nibble first.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/iopoll.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../core/bus.h"
#include "buses.h"
#include "wiring.h"

#define BUSY_FLAG		BIT(7)
#define BUSY_POLL_US		4
#define BUSY_TIMEOUT_US		50000
#define SETTLE_STEP_NS		2000U

/*
 * With four pins, the strobes that bring a chip into step are 2 2 3 3 3 3 3 2.
 * Whether or not half a byte was pending, the 2s clear RE, so that the 3s change
 * only DL. In 8-bit mode the open DB3-0 then set RE and G, which may take a strobe
 * each, and the last 2 changes only DL again. The count is even, as some chips may
 * count nibbles from reset.
 */
#define ALIGN_NARROW_STROBES	2
#define ALIGN_STROBES		7
/* The first may complete any instruction. */
#define ALIGN_FIRST_NS		10000000U

/* An address that neither pulled-up nor pulled-down pins would read as */
#define DETECT_ADDRESS		0x15

#define ALWAYS_BUSY		"always busy: the panel is absent or stuck"
#define NO_ANSWER		"no answer on the data lines: the panel is absent or stuck"
#define MISREAD			"RAM reads back wrong: look for a short between two lines"

/* Characters in every ROM, that between them move every pin */
static const u8 test_pattern[] = { 0xa1, 0xa1, 0x5e, 0x5e };

struct st7920_parallel {
	struct st7920_bus bus;
	struct st7920_port port;
	bool busy_poll;
	unsigned int settle_ns;		/* about how long the chip stays busy */
	char diagnosis[ST7920_VERDICT_SIZE];
};

static struct st7920_parallel *to_parallel(struct st7920_bus *bus)
{
	return container_of(bus, struct st7920_parallel, bus);
}

static int put_byte(struct st7920_port *port, u16 write, const struct st7920_pace *pace)
{
	int ret = st7920_port_put(port, write, pace);

	if (ret || port->width == 8)
		return ret;
	return st7920_port_put(port, (write & ~0xff) | (u8)(write << 4), NULL);
}

/* Returns the byte, or an error. */
static int get_byte(struct st7920_port *port, u16 source)
{
	int high, low;

	high = st7920_port_get(port, source);
	if (high < 0 || port->width == 8)
		return high;

	low = st7920_port_get(port, source);
	return low < 0 ? low : high | low >> 4;
}

/*
 * Sleeps through most of the busy time, and learns how long that is, to poll little.
 * Returns the address counter, or an error.
 */
static int poll_until_ready(struct st7920_parallel *parallel, u16 controller)
{
	const struct st7920_pace settle = { parallel->settle_ns, parallel->settle_ns };
	struct st7920_port *port = &parallel->port;
	int status, ret;

	st7920_pacer_wait(&port->pacer, &settle, controller);
	status = get_byte(port, controller);
	if (status < 0 || !(status & BUSY_FLAG)) {
		parallel->settle_ns -= parallel->settle_ns / 512;
		return status;
	}

	parallel->settle_ns = min(parallel->settle_ns + SETTLE_STEP_NS, ST7920_MAX_PACE_NS);
	ret = read_poll_timeout(get_byte, status, status < 0 || !(status & BUSY_FLAG),
				BUSY_POLL_US, BUSY_TIMEOUT_US, false, port, controller);
	if (ret)
		parallel->bus.diagnosis = ALWAYS_BUSY;
	return ret ?: status;
}

/* Returns the address counter, or an error. */
static int wait_until_ready(struct st7920_parallel *parallel, u16 controller)
{
	int ret = st7920_port_start_reading(&parallel->port);

	if (!ret)
		ret = poll_until_ready(parallel, controller);
	return st7920_port_stop_reading(&parallel->port, ret);
}

static int write_when_ready(struct st7920_parallel *parallel, u16 write)
{
	int status = wait_until_ready(parallel, write & ST7920_SECOND);

	return status < 0 ? status : put_byte(&parallel->port, write, NULL);
}

/* Returns the byte, or an error. */
static int read_when_ready(struct st7920_parallel *parallel, u16 controller)
{
	int status = poll_until_ready(parallel, controller);

	return status < 0 ? status : get_byte(&parallel->port, controller | ST7920_DATA);
}

static int read_bytes(struct st7920_parallel *parallel, u16 controller, u8 *bytes,
		      unsigned int count)
{
	/* The first read after an address is a dummy. */
	int byte = read_when_ready(parallel, controller);

	while (byte >= 0 && count--) {
		byte = read_when_ready(parallel, controller);
		*bytes++ = byte;
	}
	return min(byte, 0);
}

static int st7920_parallel_read(struct st7920_bus *bus, u16 controller, u8 *bytes,
				unsigned int count)
{
	struct st7920_parallel *parallel = to_parallel(bus);
	int ret;

	ret = st7920_port_start_reading(&parallel->port) ?:
	      read_bytes(parallel, controller, bytes, count);
	return st7920_port_stop_reading(&parallel->port, ret);
}

/* Returns whether a data pin is to blame, and then leaves its name as the diagnosis. */
static bool blame_pins(struct st7920_parallel *parallel, u16 controller)
{
	struct st7920_survey survey;

	if (st7920_survey_pins(&parallel->port, controller, &survey) ||
	    !st7920_name_bad_pins(&survey, parallel->diagnosis, sizeof(parallel->diagnosis)))
		return false;

	parallel->bus.diagnosis = parallel->diagnosis;
	return true;
}

static int st7920_parallel_write(struct st7920_bus *bus, const u16 *writes, unsigned int count,
				 const struct st7920_pace *pace)
{
	struct st7920_parallel *parallel = to_parallel(bus);
	int ret = 0;

	for (; count && !ret; count--, writes++) {
		if (!parallel->busy_poll) {
			ret = put_byte(&parallel->port, *writes, pace);
			continue;
		}

		/* The busy flag is a data pin too. */
		ret = write_when_ready(parallel, *writes);
		if (ret == -ETIMEDOUT)
			blame_pins(parallel, *writes & ST7920_SECOND);
	}
	return ret;
}

/* Always timed: the busy flag cannot be read until both sides agree on the width. */
static int st7920_parallel_align(struct st7920_bus *bus, u16 controller, u8 function,
				 bool was_reset, const struct st7920_pace *pace)
{
	static const struct st7920_pace after_first = { ALIGN_FIRST_NS, ALIGN_FIRST_NS };
	struct st7920_port *port = &to_parallel(bus)->port;
	unsigned int i;
	int ret;

	/* An error may have left the pins anywhere. */
	ret = st7920_port_rest(port);

	for (i = 0; i < ALIGN_STROBES && !ret; i++) {
		u8 width = i < ALIGN_NARROW_STROBES ? 0 : ST7920_FUNCTION_8BIT;

		ret = st7920_port_put(port, controller | function | width, pace);
		if (!i && !was_reset)
			st7920_pacer_wait(&port->pacer, &after_first, controller);
	}
	return ret ?: st7920_port_put(port, controller | function, pace);
}

static int st7920_parallel_retake(struct st7920_bus *bus)
{
	return st7920_port_retake(&to_parallel(bus)->port);
}

static void st7920_parallel_park(struct st7920_bus *bus)
{
	st7920_port_rest(&to_parallel(bus)->port);
}

/* These two move as many bytes as the test pattern has. */
static int write_sample(struct st7920_parallel *parallel, u16 seek, const u8 *bytes)
{
	int ret = write_when_ready(parallel, seek);
	unsigned int i;

	for (i = 0; i < sizeof(test_pattern) && !ret; i++)
		ret = write_when_ready(parallel, (seek & ST7920_SECOND) | ST7920_DATA | bytes[i]);
	return ret;
}

static int read_sample(struct st7920_parallel *parallel, u16 seek, u8 *bytes)
{
	return write_when_ready(parallel, seek) ?:
	       st7920_parallel_read(&parallel->bus, seek & ST7920_SECOND, bytes,
				    sizeof(test_pattern));
}

/* Tries the pattern in DDRAM, and puts back what was there. -EBADMSG is a misread. */
static int try_pattern(struct st7920_parallel *parallel, u16 controller, u8 address)
{
	u16 seek = controller | ST7920_DDRAM_ADDRESS | address;
	u8 saved[sizeof(test_pattern)], seen[sizeof(test_pattern)];
	int ret;

	ret = read_sample(parallel, seek, saved) ?:
	      write_sample(parallel, seek, test_pattern) ?:
	      read_sample(parallel, seek, seen) ?:
	      write_sample(parallel, seek, saved);
	if (ret)
		return ret;

	return memcmp(seen, test_pattern, sizeof(seen)) ? -EBADMSG : 0;
}

static int st7920_parallel_detect(struct st7920_bus *bus, u16 controller)
{
	struct st7920_parallel *parallel = to_parallel(bus);
	int ret;

	ret = try_pattern(parallel, controller, 0);
	if (ret != -EBADMSG && ret != -ETIMEDOUT)
		return ret;
	if (blame_pins(parallel, controller))
		return -EIO;

	/* A clone whose RAM cannot be read will do, if its status can. */
	ret = write_when_ready(parallel, controller | ST7920_CLEAR) ?:
	      write_when_ready(parallel, controller | ST7920_DDRAM_ADDRESS | DETECT_ADDRESS);
	if (ret)
		return ret;

	/* Pins with no panel on them may be pulled low, which reads as never busy. */
	ret = wait_until_ready(parallel, controller);
	if (ret)
		return min(ret, 0);

	bus->diagnosis = NO_ANSWER;
	return -ETIMEDOUT;
}

static int st7920_parallel_test_wiring(struct st7920_bus *bus, u16 controller, u8 spare,
				       char *verdict, size_t size)
{
	struct st7920_parallel *parallel = to_parallel(bus);
	struct st7920_survey survey;
	int failure, ret;

	failure = try_pattern(parallel, controller, spare);
	if (!failure)
		strscpy(verdict, "ok", size);
	if (failure != -EBADMSG && failure != -ETIMEDOUT)
		return failure;

	bus->diagnosis = NULL;
	ret = st7920_survey_pins(&parallel->port, controller, &survey);
	if (ret || st7920_name_bad_pins(&survey, verdict, size))
		return ret;

	if (!st7920_survey_answered(&survey))
		strscpy(verdict, NO_ANSWER, size);
	else
		strscpy(verdict, failure == -ETIMEDOUT ? ALWAYS_BUSY : MISREAD, size);
	return 0;
}

static const struct st7920_bus_ops st7920_timed_ops = {
	.write = st7920_parallel_write,
	.retake = st7920_parallel_retake,
	.align = st7920_parallel_align,
	.park = st7920_parallel_park,
};

static const struct st7920_bus_ops st7920_polled_ops = {
	.write = st7920_parallel_write,
	.retake = st7920_parallel_retake,
	.align = st7920_parallel_align,
	.detect = st7920_parallel_detect,
	.park = st7920_parallel_park,
	.read = st7920_parallel_read,
	.test_wiring = st7920_parallel_test_wiring,
};

int st7920_parallel_probe(struct device *dev)
{
	struct st7920_parallel *parallel;
	int ret;

	parallel = devm_kzalloc(dev, sizeof(*parallel), GFP_KERNEL);
	if (!parallel)
		return -ENOMEM;

	ret = st7920_port_init(&parallel->port, dev);
	if (ret)
		return ret;

	parallel->busy_poll = device_property_read_bool(dev, "sitronix,busy-poll");
	if (parallel->busy_poll && !st7920_port_can_read(&parallel->port))
		return dev_err_probe(dev, -EINVAL, "sitronix,busy-poll needs rw-gpios\n");

	parallel->bus.ops = parallel->busy_poll ? &st7920_polled_ops : &st7920_timed_ops;
	parallel->bus.wiring = parallel->port.width == 8 ? ST7920_8BIT : ST7920_4BIT;
	parallel->bus.controllers = st7920_port_controllers(&parallel->port);
	return devm_st7920_register(dev, &parallel->bus);
}
EXPORT_SYMBOL_GPL(st7920_parallel_probe);
