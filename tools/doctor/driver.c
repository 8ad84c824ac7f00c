// SPDX-License-Identifier: GPL-2.0-only
/* Whether the module is there, and why it did not take the device. */
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "base/helper-script.h"
#include "doctor/doctor.h"
#include "doctor/kernel-log.h"

static bool is_registered(const char *module)
{
	return path_exists("/sys/bus/spi/drivers", module) ||
	       path_exists("/sys/bus/platform/drivers", module);
}

static bool is_installed(const char *modules, const char *module)
{
	FILE *index = fopen(path_join(modules, "modules.dep").text, "r");
	char wanted[64], *line = NULL;
	bool found = false;
	size_t room = 0;

	if (!index)
		return false;
	snprintf(wanted, sizeof(wanted), "%s.ko", module);
	while (!found && getline(&line, &room, index) > 0) {
		line[strcspn(line, ":")] = '\0';
		found = !strncmp(basename(line), wanted, strlen(wanted));
	}
	free(line);
	fclose(index);
	return found;
}

/* "dkms autoinstall" passes this driver by. */
static void advise_build(void)
{
	struct path helper = find_helper("build-modules");

	if (*helper.text)
		advice("Run 'sudo %s'.", helper.text);
	else
		advice("Run 'sudo make setup' in the checkout; off a Pi, 'sudo make install'.");
}

void check_module(const char *module)
{
	struct utsname system;
	struct path modules;

	if (is_registered(module)) {
		finding(FINE, "The module %s is loaded.", module);
		return;
	}
	uname(&system);
	modules = path_join("/lib/modules", system.release);
	if (is_installed(modules.text, module)) {
		finding(FINE, "The module %s is built for this kernel.", module);
		return;
	}
	finding(PROBLEM, "The module %s is not built for this kernel, %s.", module, system.release);
	if (!path_exists(modules.text, "build/Makefile"))
		advice("Its headers are missing: install linux-headers-%s.", system.release);
	advise_build();
}

static bool explain_deferral(const char *device)
{
	char list[4096], *rest = list, *line;

	attribute_read("/sys/kernel/debug", "devices_deferred", list, sizeof(list));
	while ((line = strsep(&rest, "\n"))) {
		if (strcmp(strsep(&line, "\t"), device))
			continue;
		advice("It waits for the driver of a GPIO chip, supply or backlight.");
		if (line && *line)
			advice("The kernel said: %s", line);
		return true;
	}
	return false;
}

/* Modules before 1.3.0 do not tell their version. */
static void check_version(void)
{
	char version[32];

	if (!attribute_line(CORE_MODULE, "version", version, sizeof(version)))
		snprintf(version, sizeof(version), "older");
	if (!strcmp(version, ST7920_VERSION))
		return;
	finding(NOTE, "The loaded driver is %s, and st7920ctl is %s.", version, ST7920_VERSION);
	advice("After an upgrade, reboot to load the new driver.");
}

bool check_driver(const struct patient *patient)
{
	const char *module = patient->on_spi ? "st7920-spi" : "st7920-gpio";
	const char *device = basename(patient->device.text);
	struct path driver;

	if (!*device) {
		finding(PROBLEM, "The kernel made no device from the node.");
		if (patient->on_spi)
			advice("The SPI controller has no driver, or no such chip select or mode.");
		advice("Look for the reason in 'sudo dmesg'.");
		return false;
	}

	driver = path_resolve(patient->device.text, "driver");
	if (!strcmp(basename(driver.text), module)) {
		finding(FINE, "%s drives %s.", module, device);
		check_version();
		if (quote_kernel_log(module, device, "so it is ignored", 3, NOTE_INDENT))
			advice("Correct that in config.txt or the device tree, and reboot.");
		return true;
	}

	check_module(module);
	if (*driver.text) {
		finding(PROBLEM, "Another driver, %s, holds %s.", basename(driver.text), device);
		if (!strcmp(basename(driver.text), "sitronix_st7920"))
			advice("That is the kernel's own. Blacklist st7920 in /etc/modprobe.d.");
		else
			advice("Unbind it, and clear %s/driver_override.", patient->device.text);
	} else if (is_registered(module)) {
		finding(PROBLEM, "The driver has not taken %s.", device);
		if (!explain_deferral(device) &&
		    !quote_kernel_log(module, device, "", 3, ADVICE_INDENT "The kernel said: "))
			advice("Look for the reason in 'sudo dmesg'.");
	} else {
		finding(PROBLEM, "The module %s is not loaded.", module);
		advice("Run 'sudo modprobe %s'.", module);
	}
	return false;
}
