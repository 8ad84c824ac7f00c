// SPDX-License-Identifier: GPL-2.0-only
/* A regulator on VDD that can be made to fail. With "own-supply", the pins' node is one. */

#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "device.h"

static int switch_supply(struct emu_device *emu, enum emu_drive how)
{
	spin_lock_irq(&emu->lock);
	emu_device_drive(emu, ktime_get_raw_ns(), EMU_VDD, how);
	spin_unlock_irq(&emu->lock);
	return 0;
}

static int supply_enable(struct regulator_dev *regulator)
{
	struct emu_device *emu = rdev_get_drvdata(regulator);

	return emu->settings.supply_fails ? -EIO : switch_supply(emu, EMU_HIGH);
}

static int supply_disable(struct regulator_dev *regulator)
{
	return switch_supply(rdev_get_drvdata(regulator), EMU_LOW);
}

static int supply_is_enabled(struct regulator_dev *regulator)
{
	struct emu_device *emu = rdev_get_drvdata(regulator);

	return emu_level(&emu->state.panel, EMU_VDD);
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

static const struct regulator_desc supply_desc = {
	.name = "emu-vdd",
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
	.ops = &supply_ops,
};

static const struct regulator_init_data supply_data = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

int devm_emu_supply_register(struct device *dev, struct emu_device *emu)
{
	const struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &supply_data,
		.driver_data = emu,
	};

	if (!device_property_read_bool(dev, "own-supply"))
		return 0;
	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &supply_desc, &config));
}
