// SPDX-License-Identifier: GPL-2.0-only
/* Finding panels, and binding the driver to them. */

#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel.h"

#define DATASHEET_NS	72000

bool bus_is(const char *prefix)
{
	return !strncmp(getenv("BUS"), prefix, strlen(prefix));
}

static const char *driver_path(void)
{
	return bus_is("spi") ? "/sys/bus/spi/drivers/st7920-spi" :
			       "/sys/bus/platform/drivers/st7920-gpio";
}

/* The overlay's node has no label. */
static bool is_named(const char *device, const char *name)
{
	const char *label = format("%s/of_node/label", device);
	const char *compatible = format("%s/of_node/compatible", device);

	return exists(compatible) && !strcmp(read_file(compatible), "sitronix,st7920") &&
	       !strcmp(exists(label) ? read_file(label) : "main", name);
}

struct panel *panel_another(const char *name)
{
	const char *const faults[] = {
		"flip_in", "lose_in", "stuck_busy", "absent", "fail_count", "fail_after", "big5",
	};
	glob_t devices = matches(bus_is("spi") ? "/sys/bus/spi/devices/*" :
						 "/sys/bus/platform/devices/{lcd*,st7920}");
	struct panel *panel = calloc(1, sizeof(*panel));

	/* The caller's may be one of format()'s, which do not last. */
	strscpy(panel->name, name, sizeof(panel->name));
	name = panel->name;
	for (size_t i = 0; i < devices.gl_pathc; i++)
		if (is_named(devices.gl_pathv[i], name))
			strscpy(panel->device, devices.gl_pathv[i], sizeof(panel->device));
	if (!panel->device[0])
		fail("the board has no panel '%s'", name);

	strscpy(panel->driver, driver_path(), sizeof(panel->driver));
	panel->fb = -1;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		emu_set(name, faults[i], 0);
	emu_set_pace(name, DATASHEET_NS, DATASHEET_NS);
	emu_set(name, "quirks", random_u32() % (2 * EMU_COMMITS_EARLY));
	emu_set(name, "power_cycle", random_u32());
	emu_set(name, "forgive", 1);
	emu_set(name, "clear_log", 1);
	return panel;
}

void unbind_all_panels(void)
{
	glob_t bound = matches(format("%s/*/of_node", driver_path()));

	for (size_t i = 0; i < bound.gl_pathc; i++)
		write_file(format("%s/unbind", driver_path()),
			   basename(dirname(bound.gl_pathv[i])));
}

struct panel *panel_cold(const char *name)
{
	unbind_all_panels();
	return panel_another(name);
}

int panel_try_bind(struct panel *panel)
{
	return try_write(format("%s/bind", panel->driver), basename(panel->device));
}

static unsigned int rotation_of(const struct panel *panel)
{
	const char *path = format("%s/of_node/rotation", panel->device);
	u8 cell[4] = {};

	if (exists(path))
		read_bytes(path, cell, sizeof(cell));
	return cell[2] << 8 | cell[3];
}

void panel_open(struct panel *panel)
{
	glob_t found = matches(format("%s/graphics/fb*", panel->device));
	unsigned int width = emu_chip(panel->name)->model.width;

	if (found.gl_pathc != 1)
		fail("%s has no framebuffer", panel->name);
	strscpy(panel->fb_name, basename(found.gl_pathv[0]), sizeof(panel->fb_name));

	panel->fb = open(format("/dev/%s", panel->fb_name), O_RDWR | O_CLOEXEC);
	if (ioctl(panel->fb, FBIOGET_VSCREENINFO, &panel->var) ||
	    ioctl(panel->fb, FBIOGET_FSCREENINFO, &panel->fix))
		fail("cannot use %s: %m", panel->fb_name);

	panel->layout = (struct pixel_format) { panel->var.bits_per_pixel, panel->fix.line_length };
	wanted_init(&panel->wanted, width, emu_height(panel->name), rotation_of(panel));
}

void panel_bind(struct panel *panel)
{
	int error = panel_try_bind(panel);

	if (error)
		fail("cannot bind %s: %s; %s", panel->name, strerror(-error),
		     emu_chip(panel->name)->first_violation);
	panel_open(panel);
}

void panel_unbind(struct panel *panel)
{
	close(panel->fb);
	panel->fb = -1;
	write_file(format("%s/unbind", panel->driver), basename(panel->device));
}

void console_detach(void)
{
	if (exists("/sys/class/vtconsole/vtcon1"))
		write_file("/sys/class/vtconsole/vtcon1/bind", "0");
}

void console_print(const char *text)
{
	write_file("/dev/tty1", text);
}

struct panel *panel_start(const char *name)
{
	struct panel *panel = panel_cold(name);

	panel_bind(panel);
	console_detach();
	panel_show(panel);
	return panel;
}

struct panel *panel_start_busy(const char *name)
{
	struct panel *panel = panel_start(name);

	panel_show_noise(panel);
	wanted_random_row(&panel->wanted, 1);
	panel_apply(panel, CHANGE_ROW);
	panel_change(panel, CHANGE_GLYPHS);
	return panel;
}

/* spi-gpio never reports an error, and GPIO chips can only from Linux 6.17. */
const char *fallible_panel(void)
{
	/* Turning the data lines round can fail on any kernel. */
	if (emu_data_lines("main"))
		return "polled";
	return strcmp(getenv("BUS"), "spi") ? NULL : "main";
}

void set_autoprobe(bool on)
{
	write_file("/sys/bus/spi/drivers_autoprobe", on ? "1" : "0");
	write_file("/sys/bus/platform/drivers_autoprobe", on ? "1" : "0");
}

void load_driver(void)
{
	set_autoprobe(false);
	run("modprobe -a st7920-spi st7920-gpio");
	set_autoprobe(true);
}
