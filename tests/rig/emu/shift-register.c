// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI bus with a 74HC595 on it, for the kernel's own gpio-74x164, wired as in
 * dts/examples/pi-74hc595.dts. The chip select is the latch's clock, so the
 * outputs change together as it rises. They cannot be read or released, and
 * start at any level.
 */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "device.h"

/* The worst case: out of reset, and half way through a strobe */
#define AT_POWER_ON	0xff

struct shift_register {
	struct emu_device *emu;
	bool selected;
	u8 shifted;
};

static const u8 outputs[8] = { EMU_NO_PIN, EMU_RS_PIN, EMU_E, EMU_RESET, 4, 5, 6, 7 };

static void latch(struct shift_register *chip)
{
	enum emu_drive how[8];
	unsigned int i;

	for (i = 0; i < 8; i++)
		how[i] = chip->shifted & BIT(i) ? EMU_HIGH : EMU_LOW;

	spin_lock_irq(&chip->emu->lock);
	emu_device_set_port(chip->emu, ktime_get_raw_ns(), outputs, how);
	spin_unlock_irq(&chip->emu->lock);
}

static void shift_set_cs(struct spi_device *spi, bool high)
{
	struct shift_register *chip = spi_controller_get_devdata(spi->controller);

	if (high && chip->selected)
		latch(chip);
	chip->selected = !high;
}

static int shift_transfer_one(struct spi_controller *controller, struct spi_device *spi,
			      struct spi_transfer *xfer)
{
	struct shift_register *chip = spi_controller_get_devdata(controller);
	u64 length_ns = div_u64(8ULL * NSEC_PER_SEC * xfer->len, xfer->speed_hz);
	const u8 *bytes = xfer->tx_buf;

	/* Earlier bytes fall out at the far end. */
	if (xfer->len)
		chip->shifted = bytes[xfer->len - 1];
	emu_device_sleep_until(chip->emu, ktime_get_raw_ns() + length_ns);
	return 0;
}

static int emu_shift_probe(struct platform_device *pdev)
{
	struct emu_device *emu = emu_device_of(&pdev->dev);
	struct spi_controller *controller;
	struct shift_register *chip;

	if (!emu)
		return -EPROBE_DEFER;

	controller = devm_spi_alloc_host(&pdev->dev, sizeof(*chip));
	if (!controller)
		return -ENOMEM;

	chip = spi_controller_get_devdata(controller);
	chip->emu = emu;
	chip->shifted = AT_POWER_ON;
	spin_lock_irq(&emu->lock);
	emu_device_float_e_high(emu);
	spin_unlock_irq(&emu->lock);
	latch(chip);

	controller->dev.of_node = pdev->dev.of_node;
	controller->bus_num = -1;
	controller->num_chipselect = 2;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->flags = SPI_CONTROLLER_MUST_TX;
	controller->set_cs = shift_set_cs;
	controller->transfer_one = shift_transfer_one;
	return devm_spi_register_controller(&pdev->dev, controller);
}

static const struct of_device_id emu_shift_of_match[] = {
	{ .compatible = "test,st7920-emu-shift" },
	{ }
};

struct platform_driver emu_shift_driver = {
	.driver = {
		.name = "st7920-emu-shift",
		.of_match_table = emu_shift_of_match,
	},
	.probe = emu_shift_probe,
};
