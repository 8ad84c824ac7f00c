// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ST7920's serial interface, on an SPI controller.
 *
 * A byte goes as two, its high nibble and then its low one, after a sync byte
 * that carries RS:
 *
 *   11111 0 RS 0   D7..D4 0000   D3..D0 0000
 *
 * The chip has no input buffer and cannot be read, so the pace is the host's
 * job. Most SPI controllers ignore word_delay and pay an interrupt for each
 * transfer, so the clock itself keeps the pace and a batch is one transfer. A
 * sync byte only resets the chip's bit counter, so more of them make a longer gap.
 */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/sysfs.h>

#include "core/bus.h"

#define PAYLOAD_BYTES		2U
#define FRAME_BYTES		3U
#define BYTE_HZ_NS		(8ULL * NSEC_PER_SEC)

/* The chip's limit at 2.7 V */
#define MAX_HZ			1666666U
/* Panels misread faster clocks more often, so past this the syncs are saved instead. */
#define MAX_FRAMED_HZ		600000U

/* Each transfer costs an interrupt, so it lasts this long. Text has to wait for it. */
#define BATCH_NS		7000000U
/* Room for the largest batch at the default pace */
#define WIRE_SIZE		4096
/*
 * The SPI core gives a transfer twice its time and this much more, and a Raspberry
 * Pi's SCLK drops to 40% while the board idles.
 */
#define MAX_TRANSFER_NS		(200 * NSEC_PER_MSEC)
/* DesignWare's DMA may be done as the last byte starts, and CS must outlast that. */
#define TAIL_CLOCKS		10

/* Slow transfers that must take their time before the clock is trusted */
#define CLOCK_TRIALS		3
#define TRIAL_HZ		24000U

/* The real clock is measured over so long, in transfers that dwarf their overhead. */
#define MEASURE_NS		(20 * NSEC_PER_MSEC)
#define MIN_MEASURED_NS		NSEC_PER_MSEC

#define FALLBACK_REASON		"the SPI clock ran at %u Hz, not %u Hz\n"

/* What transfers have shown of the controller's clock */
struct sclk {
	unsigned int trials;
	u32 floor_hz;			/* not every controller declares its own */
	u32 ignored_hz, instead_hz;	/* once set, each write is a transfer */
	bool was_ignored;		/* before the last restart, so the log has it */

	u32 measuring_hz;
	u64 due_ns, took_ns;
	u32 hz, actual_hz, actual_write_ns;
};

struct st7920_spi {
	struct st7920_bus bus;
	struct spi_device *spi;
	u8 *wire;
	struct st7920_pacer pacer;
	struct sclk sclk;
};

/* The clock, and how many bytes on the wire make up each gap of the pace */
struct framing {
	u32 hz;
	unsigned int write_bytes;
	unsigned int switch_bytes;
};

static struct st7920_spi *to_serial(struct st7920_bus *bus)
{
	return container_of(bus, struct st7920_spi, bus);
}

static u32 allowed_hz(const struct st7920_spi *serial, u64 hz)
{
	u32 ceiling = min_not_zero(serial->spi->max_speed_hz, MAX_HZ);
	u32 floor = max(serial->spi->controller->min_speed_hz, serial->sclk.floor_hz);

	return max_t(u32, min_t(u64, hz, ceiling), floor);
}

static unsigned int bytes_lasting(u32 hz, unsigned int ns)
{
	return DIV64_U64_ROUND_UP((u64)hz * ns, BYTE_HZ_NS);
}

static struct framing choose_framing(const struct st7920_spi *serial,
				     const struct st7920_pace *pace)
{
	u64 hz = div_u64(FRAME_BYTES * BYTE_HZ_NS, pace->write_ns);
	struct framing framing;

	/* A sync before every byte is the datasheet's form, and confines noise to that byte. */
	if (hz > allowed_hz(serial, MAX_FRAMED_HZ))
		hz = div_u64(PAYLOAD_BYTES * BYTE_HZ_NS, pace->write_ns);

	framing.hz = allowed_hz(serial, hz);
	framing.write_bytes = max(bytes_lasting(framing.hz, pace->write_ns), PAYLOAD_BYTES);
	framing.switch_bytes = max(bytes_lasting(framing.hz, pace->switch_ns), FRAME_BYTES);
	return framing;
}

static void encode(u8 *wire, u16 write, unsigned int length)
{
	memset(wire, st7920_sync_byte(write), length - PAYLOAD_BYTES);
	wire[length - 2] = write & 0xf0;
	wire[length - 1] = write << 4;
}

/* Returns the time that it took, by the raw clock, or an error. */
static s64 transfer(struct st7920_spi *serial, struct spi_transfer *xfer, u16 last_write)
{
	ktime_t start = ktime_get_raw();
	struct spi_message message;
	int ret;

	xfer->tx_buf = serial->wire;
	spi_message_init_with_transfers(&message, xfer, 1);
	ret = spi_sync(serial->spi, &message);
	st7920_pacer_mark(&serial->pacer, last_write);
	if (ret)
		return ret;
	if (message.actual_length != xfer->len)
		return -EIO;

	return ktime_to_ns(ktime_sub(ktime_get_raw(), start));
}

static u32 measured_hz(unsigned int length, u64 took_ns)
{
	return div64_u64(length * BYTE_HZ_NS, took_ns + 1);
}

/* Gives the clock up if it ran fast, as spi-gpio's does. The margin is for two crystals. */
static bool check_clock(struct st7920_spi *serial, u32 hz, u32 actual_hz)
{
	if (actual_hz <= hz + hz / 32)
		return true;

	WRITE_ONCE(serial->sclk.instead_hz, actual_hz);
	WRITE_ONCE(serial->sclk.ignored_hz, hz);
	if (!serial->sclk.was_ignored)
		dev_notice_ratelimited(&serial->spi->dev,
				       "one transfer a write, as " FALLBACK_REASON, actual_hz, hz);
	return false;
}

/* Only to report it: a slow clock may return to full speed at any time. */
static void measure_clock(struct sclk *sclk, const struct framing *framing, unsigned int length,
			  u64 took_ns)
{
	u64 due_ns = div_u64(length * BYTE_HZ_NS, framing->hz);
	u32 actual_hz;

	if (due_ns < MIN_MEASURED_NS)
		return;

	if (sclk->measuring_hz != framing->hz || sclk->due_ns >= MEASURE_NS) {
		sclk->measuring_hz = framing->hz;
		sclk->due_ns = 0;
		sclk->took_ns = 0;
	}
	sclk->due_ns += due_ns;
	sclk->took_ns += took_ns;
	if (sclk->due_ns < MEASURE_NS)
		return;

	actual_hz = DIV64_U64_ROUND_UP(framing->hz * sclk->due_ns, sclk->took_ns);
	WRITE_ONCE(sclk->hz, framing->hz);
	WRITE_ONCE(sclk->actual_hz, actual_hz);
	WRITE_ONCE(sclk->actual_write_ns, div_u64(framing->write_bytes * BYTE_HZ_NS, actual_hz));
}

/* One write in a transfer of its own, which is safe at any clock. Returns as transfer(). */
static s64 write_one(struct st7920_spi *serial, struct spi_transfer *xfer, u16 write,
		     const struct st7920_pace *pace)
{
	xfer->len = FRAME_BYTES;
	encode(serial->wire, write, FRAME_BYTES);
	st7920_pacer_wait(&serial->pacer, pace, write);
	return transfer(serial, xfer, write);
}

/* This and the next two return how many writes they sent, or an error. */
static int write_slowly(struct st7920_spi *serial, u16 write, const struct st7920_pace *pace)
{
	struct spi_transfer xfer = { .speed_hz = allowed_hz(serial, MAX_FRAMED_HZ) };
	s64 took_ns = write_one(serial, &xfer, write, pace);

	return took_ns < 0 ? took_ns : 1;
}

static int write_on_trial(struct st7920_spi *serial, u16 write, const struct st7920_pace *pace)
{
	u32 hz = allowed_hz(serial, TRIAL_HZ);
	struct spi_transfer xfer = { .speed_hz = hz };
	s64 took_ns = write_one(serial, &xfer, write, pace);

	if (took_ns < 0)
		return took_ns;

	/* A trial asks for the lowest clock, so a higher one is the floor, rounded down. */
	if (xfer.effective_speed_hz > hz && xfer.effective_speed_hz < MAX_HZ) {
		hz = xfer.effective_speed_hz + 1;
		serial->sclk.floor_hz = hz;
	}
	check_clock(serial, hz, measured_hz(FRAME_BYTES, took_ns));
	serial->sclk.trials++;
	return 1;
}

/* As many as fit one transfer */
static int write_many(struct st7920_spi *serial, const u16 *writes, unsigned int count,
		      const struct st7920_pace *pace)
{
	struct framing framing = choose_framing(serial, pace);
	struct spi_transfer xfer = {
		.speed_hz = framing.hz,
		.delay = { .value = TAIL_CLOCKS, .unit = SPI_DELAY_UNIT_SCK },
	};
	size_t room = min_t(size_t, WIRE_SIZE, spi_max_transfer_size(serial->spi));
	unsigned int i;
	s64 took_ns;

	room = min_t(size_t, room, bytes_lasting(framing.hz, MAX_TRANSFER_NS));
	for (i = 0; i < count; i++) {
		/* The first needs a sync, and follows a write of either kind. */
		bool switches = !i || (writes[i] ^ writes[i - 1]) & ST7920_DATA;
		unsigned int bytes = switches ? framing.switch_bytes : framing.write_bytes;

		if (xfer.len + bytes > room)
			break;
		encode(serial->wire + xfer.len, writes[i], bytes);
		xfer.len += bytes;
	}
	if (!i)
		return write_slowly(serial, writes[0], pace);

	took_ns = transfer(serial, &xfer, writes[i - 1]);
	if (took_ns < 0)
		return took_ns;

	if (!check_clock(serial, framing.hz, measured_hz(xfer.len, took_ns))) {
		serial->bus.diagnosis = "the SPI clock ran faster than asked";
		return -EIO;
	}
	measure_clock(&serial->sclk, &framing, xfer.len, took_ns);
	return i;
}

static int st7920_spi_write(struct st7920_bus *bus, const u16 *writes, unsigned int count,
			    const struct st7920_pace *pace)
{
	struct st7920_spi *serial = to_serial(bus);

	while (count) {
		int sent;

		if (serial->sclk.ignored_hz)
			sent = write_slowly(serial, *writes, pace);
		else if (serial->sclk.trials < CLOCK_TRIALS)
			sent = write_on_trial(serial, *writes, pace);
		else
			sent = write_many(serial, writes, count, pace);
		if (sent < 0)
			return sent;

		writes += sent;
		count -= sent;
	}
	return 0;
}

static unsigned int st7920_spi_batch_writes(struct st7920_bus *bus, const struct st7920_pace *pace)
{
	struct st7920_spi *serial = to_serial(bus);
	struct framing framing = choose_framing(serial, pace);
	const struct sclk *sclk = &serial->sclk;
	u32 hz = sclk->hz == framing.hz ? sclk->actual_hz : framing.hz;

	return sclk->ignored_hz ? 0 : bytes_lasting(hz, BATCH_NS) / framing.write_bytes;
}

static void st7920_spi_restart(struct st7920_bus *bus)
{
	struct sclk *sclk = &to_serial(bus)->sclk;

	sclk->trials = 0;
	sclk->was_ignored = sclk->ignored_hz;
	WRITE_ONCE(sclk->ignored_hz, 0);
}

static const struct st7920_bus_ops st7920_spi_ops = {
	.write = st7920_spi_write,
	.batch_writes = st7920_spi_batch_writes,
	.restart = st7920_spi_restart,
};

static const struct sclk *sclk_of(struct device *dev)
{
	return &to_serial(st7920_bus_of(dev))->sclk;
}

static ssize_t emit_measure(char *buf, const struct sclk *sclk, u32 value)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(sclk->ignored_hz) ? 0 : value);
}

static ssize_t sclk_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct sclk *sclk = sclk_of(dev);

	return emit_measure(buf, sclk, READ_ONCE(sclk->hz));
}
static DEVICE_ATTR_RO(sclk_hz);

static ssize_t sclk_actual_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct sclk *sclk = sclk_of(dev);

	return emit_measure(buf, sclk, READ_ONCE(sclk->actual_hz));
}
static DEVICE_ATTR_RO(sclk_actual_hz);

static ssize_t actual_write_time_ns_show(struct device *dev, struct device_attribute *attr,
					 char *buf)
{
	const struct sclk *sclk = sclk_of(dev);

	return emit_measure(buf, sclk, READ_ONCE(sclk->actual_write_ns));
}
static DEVICE_ATTR_RO(actual_write_time_ns);

static ssize_t fallback_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct sclk *sclk = sclk_of(dev);
	u32 ignored_hz = READ_ONCE(sclk->ignored_hz);

	if (!ignored_hz)
		return sysfs_emit(buf, "none\n");
	return sysfs_emit(buf, FALLBACK_REASON, READ_ONCE(sclk->instead_hz), ignored_hz);
}
static DEVICE_ATTR_RO(fallback);

static struct attribute *st7920_spi_attrs[] = {
	&dev_attr_sclk_hz.attr,
	&dev_attr_sclk_actual_hz.attr,
	&dev_attr_actual_write_time_ns.attr,
	&dev_attr_fallback.attr,
	NULL
};

static const struct attribute_group st7920_spi_group = {
	.attrs = st7920_spi_attrs,
};

static const struct attribute_group *st7920_spi_groups[] = {
	&st7920fb_group,
	&st7920_value_group,
	&st7920_bitmap_group,
	&st7920_text_group,
	&st7920_spi_group,
	NULL
};

static int st7920_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct st7920_spi *serial;

	/* The chip samples on the rising edge, which is modes 0 and 3. */
	if (!(spi->mode & SPI_CPOL) != !(spi->mode & SPI_CPHA))
		return dev_err_probe(dev, -EINVAL, "spi-cpol and spi-cpha must be set together\n");

	serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return -ENOMEM;

	/* On its own, for DMA; devm_kmalloc()'s header would double the allocation. */
	serial->wire = (u8 *)devm_get_free_pages(dev, GFP_KERNEL, get_order(WIRE_SIZE));
	if (!serial->wire)
		return -ENOMEM;

	serial->spi = spi;
	serial->bus.ops = &st7920_spi_ops;
	serial->bus.controllers = 1;
	serial->bus.wiring = ST7920_SERIAL;
	return devm_st7920_register(dev, &serial->bus);
}

static void st7920_spi_shutdown(struct spi_device *spi)
{
	st7920_shutdown(&spi->dev);
}

static const struct of_device_id st7920_spi_of_match[] = {
	{ .compatible = "sitronix,st7920" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7920_spi_of_match);

static const struct spi_device_id st7920_spi_ids[] = {
	{ .name = "st7920" },
	{ }
};
MODULE_DEVICE_TABLE(spi, st7920_spi_ids);

static struct spi_driver st7920_spi_driver = {
	.driver = {
		.name = "st7920-spi",
		.of_match_table = st7920_spi_of_match,
		.dev_groups = st7920_spi_groups,
		.pm = pm_sleep_ptr(&st7920_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.id_table = st7920_spi_ids,
	.probe = st7920_spi_probe,
	.shutdown = st7920_spi_shutdown,
};
module_spi_driver(st7920_spi_driver);

MODULE_DESCRIPTION("Sitronix ST7920 framebuffer driver, serial interface");
MODULE_LICENSE("GPL");
