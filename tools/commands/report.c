// SPDX-License-Identifier: GPL-2.0-only
/*
 * The report command: what a bug report needs. People paste it in public, so every file and
 * attribute in it is named here, and none holds a name, an address, a serial number or text.
 */
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/helper-script.h"
#include "commands/commands.h"
#include "doctor/doctor.h"
#include "doctor/kernel-log.h"
#include "panel/node.h"
#include "panel/panel.h"

#define LOG_LINES 20

static const char *const formats[] = { "virtual_size", "bits_per_pixel", NULL };
static const char *const numbers[] = { "rotation", "spi-max-frequency", NULL };
static const char *const features[] = {
	"spi-cpol", "spi-cs-high", "reset-gpios", "psb-gpios", "rw-gpios", "vdd-supply",
	"backlight", "sitronix,busy-poll", "sitronix,legacy", "sitronix,look-alike", NULL
};

static const char *const settings[] = {
	"state", "mode", "font", "charset", "invert", "bit_order", "dither", "update_mode",
	"scroll", "shift", "marquee_ms", "scrub_interval_ms", "write_time_ns", "switch_time_ns",
	"actual_write_time_ns", "sclk_hz", "sclk_actual_hz", "fallback", NULL
};

static const char *const counters[] = {
	"updates", "writes", "errors", "recoveries", "repairs", "power_losses", NULL
};

static void print_item(const char *name, const char *value)
{
	printf("  %-24s %s\n", name, value);
}

static void print_attribute(const char *name, const char *dir, const char *file)
{
	char value[256];

	if (attribute_line(dir, file, value, sizeof(value)) && *value)
		print_item(name, value);
}

static void print_all(const char *const *names, const char *dir,
		      void (*print)(const char *dir, const char *name))
{
	for (; *names; names++)
		print(dir, *names);
}

static void print_setting(const char *dir, const char *name)
{
	print_attribute(name, dir, name);
}

static void print_number(const char *node, const char *property)
{
	char value[32];

	snprintf(value, sizeof(value), "%lld", node_cell(node, property));
	if (path_exists(node, property))
		print_item(property, value);
}

static void print_presence(const char *node, const char *property)
{
	if (path_exists(node, property))
		print_item(property, "yes");
}

static void report_system(void)
{
	char release[4096], name[128];
	struct utsname system;
	const char *line;

	uname(&system);
	puts("System");
	print_item("st7920ctl", ST7920_VERSION);
	print_attribute("driver", CORE_MODULE, "version");
	print_item("kernel", system.release);
	print_item("architecture", system.machine);
	attribute_read("/etc", "os-release", release, sizeof(release));
	line = strstr(release, "PRETTY_NAME=");
	if (line && sscanf(line, "PRETTY_NAME=%*[\"']%127[^\"'\n]", name) == 1)
		print_item("distribution", name);
	print_attribute("board", DEVICE_TREE, "model");
	if (geteuid())
		puts("  Not run as root, so the counters and the kernel's log may be missing.");
	putchar('\n');
}

static void report_config(void)
{
	static const char *const report[] = { "boot-config", "report", NULL };
	char text[8192], *rest = text, *line;

	read_helper(report, text, sizeof(text));
	if (!*text)
		return;

	puts("config.txt, as this board reads it");
	while ((line = strsep(&rest, "\n")) && *line)
		printf("  %s\n", line);
	putchar('\n');
}

static void report_findings(const char *attributes)
{
	struct path file = findings_file(attributes);
	char text[512], *rest = text, *line;

	if (attribute_read("", file.text, text, sizeof(text)) <= 0)
		print_item("tune", "not run");
	while ((line = strsep(&rest, "\n")))
		if (*line)
			print_item("tune", line);
}

static void report_panel(int number)
{
	struct path framebuffer = framebuffer_directory(number);
	struct path device = path_resolve(framebuffer.text, "device");
	struct path driver = path_resolve(device.text, "driver");
	struct path node = path_join(device.text, "of_node");

	printf("Panel fb%d\n", number);
	print_item("driver", basename(driver.text));
	if (path_exists(node.text, "reg"))
		print_attribute("SPI controller", node.text, "../compatible");
	print_all(formats, framebuffer.text, print_setting);
	print_all(numbers, node.text, print_number);
	print_all(features, node.text, print_presence);
	print_all(settings, device.text, print_setting);
	print_all(counters, panel_counters(device.text).text, print_setting);
	report_findings(device.text);
	quote_kernel_log(basename(driver.text), basename(device.text), "", LOG_LINES, "  log: ");
	putchar('\n');
}

int command_report(const struct request *request)
{
	(void)request;

	report_system();
	report_config();
	for (int number = 0; number < FB_MAX; number++)
		if (framebuffer_is_panel(number))
			report_panel(number);
	examine_panels();
	puts("Please add the module's make and model, its supply voltage, and what you see.");
	return 0;
}
