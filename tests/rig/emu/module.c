// SPDX-License-Identifier: GPL-2.0-only
/* The emulator as a module, for guests only. */

#include <linux/debugfs.h>
#include <linux/module.h>

#include "device.h"

struct dentry *emu_debugfs_root;

static struct platform_driver *const drivers[] = {
	&emu_gpio_driver, &emu_spi_driver, &emu_i2c_driver, &emu_shift_driver,
};

static int __init emu_init(void)
{
	emu_debugfs_root = debugfs_create_dir(EMU_DEBUGFS, NULL);
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(emu_init);

MODULE_DESCRIPTION("Emulated ST7920 panels, for testing");
MODULE_LICENSE("GPL");
