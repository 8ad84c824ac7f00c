// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller on the emulated GPIO chip's pins. Like a Raspberry Pi 4's in
 * DMA mode, it divides its clock by an even number, takes 8 clocks for a byte,
 * ignores word_delay, and leaves the CPU free until a transfer ends.
 *
 * With "spi1" on the pins' node it is that board's auxiliary controller, which has
 * no modes 1 and 3, and whose divider ends early with no min_speed_hz to say so.
 */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "device.h"

#define CORE_HZ			500000000U
#define CORE_NS			(NSEC_PER_SEC / CORE_HZ)
#define MAX_DIVIDER		65536U
#define SPI1_MAX_DIVIDER	8192U
/* Longer transfers go by DMA. */
#define FIFO_BYTES		8

struct emu_spi {
	struct emu_device *emu;
	u32 max_divider;
};

/* Returns false if the transfer fails in this byte. */
static bool clock_out(struct emu_device *emu, u64 *time, u32 phase_ns, u8 byte, bool idles_high)
{
	int bit;

	for (bit = 7; bit >= 0 && !emu_device_fails(emu); bit--) {
		emu_device_drive(emu, *time, EMU_SCLK, EMU_LOW);
		emu_device_drive(emu, *time, EMU_SID, byte & BIT(bit) ? EMU_HIGH : EMU_LOW);
		*time += phase_ns;
		emu_device_drive(emu, *time, EMU_SCLK, EMU_HIGH);
		*time += phase_ns;
	}
	emu_device_drive(emu, *time, EMU_SCLK, idles_high ? EMU_HIGH : EMU_LOW);
	if (bit < 0)
		return true;

	/* After an error the controller is reset. */
	emu_device_drive(emu, *time, EMU_SID, EMU_LOW);
	return false;
}

/* The SPI core gives a transfer twice its time, and 200 ms more. */
static bool times_out(const struct spi_transfer *xfer, u64 length_ns)
{
	return length_ns > div_u64(16ULL * NSEC_PER_SEC * xfer->len, xfer->speed_hz) +
			   200 * NSEC_PER_MSEC;
}

/*
 * The panel gets all edges at once, each with its time. That is done part way
 * through, so that it holds up neither another panel's start nor this one's end.
 */
static int emu_spi_transfer_one(struct spi_controller *controller, struct spi_device *spi,
				struct spi_transfer *xfer)
{
	struct emu_spi *host = spi_controller_get_devdata(controller);
	u32 divider = min(round_up(DIV_ROUND_UP(CORE_HZ, xfer->speed_hz), 2), host->max_divider);
	struct emu_device *emu = host->emu;
	u32 phase_ns = divider / 2 * CORE_NS * 100 / max(emu->settings.clock_percent, 1U);
	u64 time = ktime_get_raw_ns(), length_ns = 16ULL * phase_ns * xfer->len, start;
	unsigned int length = xfer->len, i;
	const u8 *bytes = xfer->tx_buf;
	u64 end = time + length_ns;
	bool intact = true;

	if (emu->settings.short_count) {
		emu->settings.short_count--;
		length /= 2;
		/* The core adds the whole length. */
		controller->cur_msg->actual_length -= xfer->len - length;
	}
	if (emu->settings.ends_early && xfer->len > FIFO_BYTES)
		end -= 16 * phase_ns;

	emu_device_sleep_until(emu, time + length_ns / 4);
	start = ktime_get_raw_ns();
	for (i = 0; i < length && intact; i++) {
		spin_lock_irq(&emu->lock);
		if (i && i < length - 1 && emu_device_serial_byte(emu, time, phase_ns, bytes[i]))
			time += 16 * phase_ns;
		else
			intact = clock_out(emu, &time, phase_ns, bytes[i], spi->mode & SPI_CPOL);
		spin_unlock_irq(&emu->lock);
	}

	spin_lock_irq(&emu->lock);
	emu->state.transfers++;
	emu->state.own_ns += ktime_get_raw_ns() - start;
	spin_unlock_irq(&emu->lock);

	emu_device_sleep_until(emu, intact ? end : time);
	/* The real ones know nothing of the firmware's changes to the core clock. */
	xfer->effective_speed_hz = CORE_HZ / divider;
	if (!intact)
		return -EIO;
	return times_out(xfer, length_ns) ? -ETIMEDOUT : 0;
}

/* The clock rests at the mode's level from before the first transfer. */
static int emu_spi_setup(struct spi_device *spi)
{
	struct emu_spi *host = spi_controller_get_devdata(spi->controller);
	struct emu_device *emu = host->emu;

	spin_lock_irq(&emu->lock);
	if (spi->mode & SPI_CPOL)
		emu->state.panel.levels |= BIT(EMU_SCLK);
	spin_unlock_irq(&emu->lock);
	return 0;
}

static int emu_spi_probe(struct platform_device *pdev)
{
	struct emu_device *emu = emu_device_of(&pdev->dev);
	struct spi_controller *controller;
	struct emu_spi *host;

	if (!emu)
		return -EPROBE_DEFER;

	controller = devm_spi_alloc_host(&pdev->dev, sizeof(*host));
	if (!controller)
		return -ENOMEM;

	host = spi_controller_get_devdata(controller);
	host->emu = emu;
	controller->mode_bits = SPI_CPOL | SPI_CS_HIGH;
	if (device_property_read_bool(emu->gpio.parent, "spi1")) {
		host->max_divider = SPI1_MAX_DIVIDER;
	} else {
		host->max_divider = MAX_DIVIDER;
		controller->min_speed_hz = DIV_ROUND_UP(CORE_HZ, MAX_DIVIDER);
		controller->mode_bits |= SPI_CPHA;
	}

	controller->dev.of_node = pdev->dev.of_node;
	controller->bus_num = -1;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = CORE_HZ / 2;
	controller->flags = SPI_CONTROLLER_MUST_TX;
	controller->use_gpio_descriptors = true;
	controller->setup = emu_spi_setup;
	controller->transfer_one = emu_spi_transfer_one;
	return devm_spi_register_controller(&pdev->dev, controller);
}

static const struct of_device_id emu_spi_of_match[] = {
	{ .compatible = "test,st7920-emu-spi" },
	{ }
};

struct platform_driver emu_spi_driver = {
	.driver = {
		.name = "st7920-emu-spi",
		.of_match_table = emu_spi_of_match,
	},
	.probe = emu_spi_probe,
};
