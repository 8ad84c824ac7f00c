// SPDX-License-Identifier: GPL-2.0-only
/* What can hide the picture once the driver has the panel. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor/doctor.h"
#include "panel/node.h"

/* Negative if it has none. */
static int framebuffer_of_device(const char *device)
{
	for (int number = 0; number < FB_MAX; number++) {
		struct path parent = path_resolve(framebuffer_directory(number).text, "device");

		if (!strcmp(parent.text, device))
			return number;
	}
	return -1;
}

static void check_settings(const char *attributes)
{
	long long write_time = attribute_number(attributes, "write_time_ns");

	if (attribute_is(attributes, "sleep", "1")) {
		finding(PROBLEM, "The panel is asleep.");
		advice("echo 0 > %s/sleep", attributes);
	}
	if (attribute_is(attributes, "mode", "text")) {
		finding(NOTE, "The mode is 'text', which hides the framebuffer.");
		advice("echo mixed > %s/mode", attributes);
	}
	if (write_time >= 0 && write_time < DATASHEET_WRITE_TIME_NS) {
		finding(NOTE, "The pace, %lld ns a write, is faster than the datasheet's.",
			write_time);
		advice("If the picture is garbled, run 'sudo st7920ctl tune'.");
	}
}

/* For a driver without "state". Old kernels leave this empty; new ones start it at "power down". */
static bool seems_blanked(const char *framebuffer)
{
	long long level = attribute_number(framebuffer, "blank");

	return level > FB_BLANK_UNBLANK && level != FB_BLANK_POWERDOWN;
}

/* Sleep is among the settings, and an error is looked into with the bus. */
static void check_state(const char *framebuffer)
{
	char state[32];

	if (attribute_line(framebuffer, "device/state", state, sizeof(state)) ?
	    !strcmp(state, "blanked") : seems_blanked(framebuffer)) {
		finding(PROBLEM, "The framebuffer is blanked.");
		advice("Run 'st7920ctl clear', or: echo 0 > %s/blank", framebuffer);
	} else if (!strcmp(state, "suspended")) {
		finding(PROBLEM, "The panel has not come back from a system suspend.");
		advice("Look for the reason in 'sudo dmesg'.");
	}
}

static void check_backlight(const char *node)
{
	long long handle = node_cell(node, "backlight");
	glob_t lights = path_list("/sys/class/backlight", "*");

	for (size_t i = 0; handle >= 0 && i < lights.gl_pathc; i++) {
		const char *light = lights.gl_pathv[i];

		if (node_cell(light, "device/of_node/phandle") != handle)
			continue;
		if (!attribute_number(light, "brightness")) {
			finding(PROBLEM, "The backlight's brightness is 0.");
			advice("cat %s/max_brightness > %s/brightness", light, light);
		} else if (attribute_number(light, "bl_power") > 0) {
			finding(NOTE, "The backlight is off: the panel is blanked or asleep.");
		}
	}
	globfree(&lights);
}

static void check_picture(const struct panel *panel)
{
	const char *attributes = panel->attributes.text;
	bool has_text = panel_has_text(panel), has_dots;
	struct picture picture = panel_read(panel);

	picture_dither(&picture, DITHER_NONE);
	has_dots = memchr(picture.pixels, WHITE, picture.width * picture.height);
	if (has_text && has_dots && attribute_is(attributes, "mode", "mixed")) {
		finding(NOTE, "There is text on top of the picture.");
		advice("'st7920ctl clear' takes both away.");
	} else if (has_text && !attribute_is(attributes, "mode", "graphics")) {
		finding(FINE, "It shows text.");
	} else if (!has_dots) {
		finding(NOTE, "The framebuffer holds nothing bright enough to show.");
		advice("Try 'st7920ctl pattern'.");
	}
	free(picture.pixels);
}

/* Only root could tell whether it has this panel open. */
static void check_splash(void)
{
	char process[32];

	snprintf(process, sizeof(process), "%lld", attribute_number("/run/plymouth", "pid"));
	if (!path_exists("/proc", process))
		return;
	finding(NOTE, "The boot splash, Plymouth, is still running, and may cover the panel.");
	advice("Run 'sudo plymouth quit'.");
}

void check_panel(const struct patient *patient)
{
	int number = framebuffer_of_device(patient->device.text);
	struct path node = framebuffer_node(number);
	struct panel panel;

	if (number < 0 || access(node.text, F_OK)) {
		finding(PROBLEM, "Its framebuffer has no node in /dev.");
		advice("The kernel needs CONFIG_FB_DEVICE, and /dev must be a devtmpfs.");
		return;
	}
	check_settings(path_join(framebuffer_directory(number).text, "device").text);
	check_state(framebuffer_directory(number).text);
	check_backlight(patient->node.text);
	if (access(node.text, R_OK | W_OK)) {
		finding(PROBLEM, "You may not use %s.", node.text);
		advice("Join the group 'video' and log in again, or use sudo.");
		return;
	}

	panel_open(&panel, node.text, O_RDONLY);
	finding(FINE, "It is %s, %ux%u at %u bpp.", node.text,
		panel.var.xres, panel.var.yres, panel.var.bits_per_pixel);
	check_bus_health(&panel);
	check_font_file(panel.attributes.text);
	check_sharing(&panel);
	check_splash();
	check_picture(&panel);
	close(panel.fd);
}
