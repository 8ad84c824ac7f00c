// SPDX-License-Identifier: GPL-2.0-only
/*
 * QEMU's SPI0 sends in no time, so the driver would not trust its clock. This
 * makes each transfer last as long as on a Pi. It cannot be unloaded.
 */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

/* Without DMA, the controller rests for a clock after each byte. */
#define CLOCKS_PER_BYTE	9

static int (*real_transfer_one)(struct spi_controller *host, struct spi_device *spi,
				struct spi_transfer *xfer);

static int timed_transfer_one(struct spi_controller *host, struct spi_device *spi,
			      struct spi_transfer *xfer)
{
	int ret = real_transfer_one(host, spi, xfer);
	unsigned long us;

	if (ret < 0)
		return ret;

	us = DIV_ROUND_UP_ULL((u64)xfer->len * CLOCKS_PER_BYTE * USEC_PER_SEC,
			      xfer->effective_speed_hz);
	usleep_range(us, us + 1);
	return ret;
}

static int __init spi_time_init(void)
{
	struct device *dev = bus_find_next_device(&spi_bus_type, NULL);
	struct spi_controller *host;

	if (!dev)
		return -ENODEV;

	host = to_spi_device(dev)->controller;
	real_transfer_one = host->transfer_one;
	host->transfer_one = timed_transfer_one;
	put_device(dev);
	return 0;
}
module_init(spi_time_init);

MODULE_DESCRIPTION("Real transfer times for QEMU's BCM2835 SPI controller");
MODULE_LICENSE("GPL");
