// SPDX-License-Identifier: GPL-2.0-only
/* A panel on GPIOs: how it is wired, and whether its lines' I2C expander is there. */
#include <string.h>

#include "doctor/doctor.h"
#include "panel/node.h"

/* A handle and two cells, or three on some chips */
#define FOUR_GPIOS_MOST_BYTES (4 * 16)

static void describe(const char *node)
{
	char list[256];

	if (path_exists(node, "sid-gpios"))
		finding(FINE, "It is on GPIOs, with CS %s.",
			path_exists(node, "cs-gpios") ? "on one of them" : "tied high");
	else if (path_exists(node, "data-gpios"))
		finding(FINE, "It has %d data lines and %s.",
			attribute_read(node, "data-gpios", list, sizeof(list)) >
			FOUR_GPIOS_MOST_BYTES ? 8 : 4,
			node_controllers(node) > 1 ? "two controllers" : "one controller");
}

static bool check_expander(const char *chip)
{
	struct path bus = path_resolve(chip, ".."), driver;
	struct path device = device_of_node("/sys/bus/i2c/devices", chip);
	long long address = node_cell(chip, "reg");

	if (!*device.text && !starts_with(basename(bus.text), "i2c"))
		return true;
	if (!*device.text) {
		finding(PROBLEM, "Its expander's I2C bus, %s, %s.", basename(bus.text),
			node_is_enabled(bus.text) ? "has no driver" : "is disabled");
		advice("On a Raspberry Pi, take any dtparam=i2c_arm=off out of config.txt.");
		return false;
	}

	driver = path_resolve(device.text, "driver");
	if (*driver.text) {
		finding(FINE, "Its lines are on the I2C expander at 0x%02llx, which %s drives.",
			address, basename(driver.text));
		return true;
	}
	finding(PROBLEM, "No I2C expander answered at 0x%02llx, or its driver is missing.",
		address);
	advice("Find its address with 'sudo i2cdetect -y %.*s', and give it as addr=.",
	       (int)strcspn(basename(device.text), "-"), basename(device.text));
	advice("It needs the module gpio-pcf857x, or pinctrl-mcp23s08_i2c for an MCP23017.");
	return false;
}

bool check_wiring(const struct patient *patient)
{
	const char *node = patient->node.text;
	struct path chip;

	if (patient->on_spi)
		return true;
	describe(node);
	chip = node_named_by(node, path_exists(node, "sid-gpios") ? "sid-gpios" : "data-gpios");
	return !*chip.text || check_expander(chip.text);
}
