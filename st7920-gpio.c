// SPDX-License-Identifier: GPL-2.0-only
/* An ST7920 on GPIOs. The node's pins say which of its interfaces is wired. */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "core/bus.h"
#include "gpio/buses.h"

static int st7920_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	if (gpiod_count(dev, "sid") < 0 && gpiod_count(dev, "sclk") < 0)
		return st7920_parallel_probe(dev);

	if (gpiod_count(dev, "data") > 0)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios cannot go with sid-gpios and sclk-gpios\n");
	return st7920_serial_probe(dev);
}

static void st7920_gpio_shutdown(struct platform_device *pdev)
{
	st7920_shutdown(&pdev->dev);
}

static const struct of_device_id st7920_gpio_of_match[] = {
	{ .compatible = "sitronix,st7920" },
	{ }
};
MODULE_DEVICE_TABLE(of, st7920_gpio_of_match);

static const struct attribute_group *st7920_gpio_groups[] = {
	&st7920fb_group,
	&st7920_value_group,
	&st7920_bitmap_group,
	&st7920_text_group,
	NULL
};

static struct platform_driver st7920_gpio_driver = {
	.driver = {
		.name = "st7920-gpio",
		.of_match_table = st7920_gpio_of_match,
		.dev_groups = st7920_gpio_groups,
		.pm = pm_sleep_ptr(&st7920_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = st7920_gpio_probe,
	.shutdown = st7920_gpio_shutdown,
};
module_platform_driver(st7920_gpio_driver);

MODULE_DESCRIPTION("Sitronix ST7920 framebuffer driver, on GPIOs");
MODULE_LICENSE("GPL");
