// SPDX-License-Identifier: GPL-2.0-only
/* What the doctor can tell from the device tree and the chip select's GPIO. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/helper-script.h"
#include "doctor/doctor.h"
#include "panel/node.h"

enum polarity { POLARITY_UNKNOWN, ACTIVE_HIGH, ACTIVE_LOW };

static enum polarity polarity_on_chip(const char *chip, const char *consumer)
{
	enum polarity polarity = POLARITY_UNKNOWN;
	int fd = open(chip, O_RDONLY);

	if (fd < 0)
		return polarity;
	for (unsigned int offset = 0; !polarity; offset++) {
		struct gpio_v2_line_info line = { .offset = offset };

		if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line))
			break;
		if (!strcmp(line.consumer, consumer))
			polarity = line.flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW ? ACTIVE_LOW :
									       ACTIVE_HIGH;
	}
	close(fd);
	return polarity;
}

/* The kernel goes by the order of the nodes, which sysfs does not keep. So ask the pin. */
static enum polarity chip_select_polarity(const char *bus_node, long long chip_select)
{
	struct path controller = device_of_node("/sys/class/spi_master", bus_node);
	enum polarity polarity = POLARITY_UNKNOWN;
	glob_t chips = path_list("/dev", "gpiochip*");
	char consumer[64];

	snprintf(consumer, sizeof(consumer), "%.32s CS%lld",
		 basename(controller.text), chip_select);
	for (size_t i = 0; i < chips.gl_pathc && !polarity; i++)
		polarity = polarity_on_chip(chips.gl_pathv[i], consumer);
	globfree(&chips);
	return polarity;
}

static void check_polarity(const char *bus_node, long long chip_select,
			   const char *node, const char *lacks_cs_high)
{
	enum polarity polarity = chip_select_polarity(bus_node, chip_select);

	if (polarity == ACTIVE_HIGH || (!polarity && !*lacks_cs_high)) {
		finding(FINE, "The chip select is active high%s.", polarity ? "" : " in the tree");
		return;
	}
	if (polarity == ACTIVE_LOW || !path_exists(node, "spi-cs-high"))
		finding(PROBLEM, "The chip select is active low, and the ST7920 needs it high.");
	else
		finding(NOTE, "The chip select may be active low. Root can tell for sure.");

	if (*lacks_cs_high)
		advice("Add spi-cs-high to %s. It counts even in a disabled node.", lacks_cs_high);
	else
		advice("The polarity is fixed at boot: load the overlay from config.txt.");
	advice("This does no harm if the panel's CS is tied high or has an inverter.");
}

/* Returns false if another device has taken the panel's place. */
static bool check_bus(const struct patient *patient, const char *bus_node)
{
	const char *node = patient->node.text;
	long long chip_select = node_cell(node, "reg");
	glob_t siblings = path_list(bus_node, "*/");
	struct path lacks_cs_high = { "" };
	bool displaced = false;

	for (size_t i = 0; i < siblings.gl_pathc; i++) {
		struct path sibling = path_resolve(siblings.gl_pathv[i], ".");
		long long address = node_cell(sibling.text, "reg");
		const char *name = basename(sibling.text);

		if (address == chip_select && !path_exists(sibling.text, "spi-cs-high"))
			lacks_cs_high = sibling;
		if (address < 0 || !strcmp(sibling.text, node) || !node_is_enabled(sibling.text))
			continue;
		if (address == chip_select) {
			displaced = !*patient->device.text;
			finding(displaced ? PROBLEM : NOTE, "%s %s chip select %lld.",
				name, displaced ? "holds" : "also asks for", chip_select);
			advice("Disable that node, as the st7920-spi overlay does, and load no");
			advice("overlay after it that turns it on again.");
		} else {
			finding(NOTE, "%s is on the same bus.", name);
			advice("Leave it unused: the ST7920 takes in traffic meant for others.");
		}
	}
	globfree(&siblings);
	check_polarity(bus_node, chip_select, node, basename(lacks_cs_high.text));
	return !displaced;
}

bool check_node(const struct patient *patient)
{
	struct path parent = path_resolve(patient->node.text, "..");

	if (!node_is_enabled(patient->node.text)) {
		finding(PROBLEM, "Its device tree node is disabled.");
		advice("Set its status to \"okay\".");
		return false;
	}
	if (!node_is_enabled(parent.text)) {
		finding(PROBLEM, "Its bus, %s, is disabled.", basename(parent.text));
		advice("On a Raspberry Pi, take any dtparam=spi=off out of config.txt.");
		return false;
	}
	finding(FINE, "The device tree describes it.");
	return !patient->on_spi || check_bus(patient, parent.text);
}

void explain_missing_node(void)
{
	static const char *const explain[] = { "boot-config", "explain", NULL };
	char text[4096], *rest = text, *line;

	finding(PROBLEM, "No overlay is loaded: the device tree has no sitronix,st7920 node.");
	read_helper(explain, text, sizeof(text));
	if (!*text)
		advice("On a Raspberry Pi, run 'sudo make setup'. Elsewhere, see other-boards.md.");
	while ((line = strsep(&rest, "\n")) && *line)
		advice("%s", line);
}
