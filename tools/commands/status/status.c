// SPDX-License-Identifier: GPL-2.0-only
/* The status command: this machine's name, address and health, kept up to date. */
#include <stdlib.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "commands/commands.h"
#include "commands/status/layout.h"
#include "sharing/acquire.h"
#include "sharing/idle-screen.h"

/* The CPU's load is the difference between two samples. */
#define FIRST_SAMPLE_MS 250

static struct picture next_picture(struct machine *machine, int width, int height)
{
	machine_sample(machine);
	return draw_status(machine, width, height);
}

static void save_status(const struct request *request, struct machine *machine)
{
	struct picture picture;

	usleep(FIRST_SAMPLE_MS * 1000);
	picture = next_picture(machine, request->width, request->height);
	picture_save(&picture, request->output);
	free(picture.pixels);
}

static void show_once(struct panel *panel, struct machine *machine)
{
	struct picture picture;

	acquire_panel(panel);
	panel_clear(panel);
	panel_show_graphics(panel);
	explain_obstacles(panel, ANY_OBSTACLE);
	if (!interrupt_wait(-1, FIRST_SAMPLE_MS))
		return;
	picture = next_picture(machine, panel->var.xres, panel->var.yres);
	panel_write(panel, &picture);
	free(picture.pixels);
}

/* It never waits for the glass: the driver outlasts a bus error, and so should this. */
static void keep_showing(struct panel *panel, struct machine *machine, int interval_ms)
{
	uint64_t due_ms = 0;

	interrupt_defer_pause();
	atexit(idle_screen_end);
	idle_screen_begin(panel, true);
	while (interrupt_wait(-1, STATUS_POLL_MS)) {
		if (interrupt_wants_pause()) {
			idle_screen_end();
			interrupt_pause();
			idle_screen_begin(panel, false);
		} else if (idle_screen_poll() &&
			   (!idle_screen_is_showing() || now_ms() >= due_ms)) {
			/* Polls come a little late, and the nearest one is wanted. */
			due_ms = now_ms() + interval_ms - STATUS_POLL_MS / 2;
			idle_screen_show(next_picture(machine, panel->var.xres, panel->var.yres));
		}
	}
}

int command_status(const struct request *request)
{
	struct machine machine = {};
	static struct panel panel;

	machine_sample(&machine);
	/* Before the panel is wiped, since it fails if the fonts are missing. */
	free(draw_status(&machine, 1, 1).pixels);
	if (request->output) {
		save_status(request, &machine);
		return 0;
	}

	open_to_draw(&panel, request->device);
	interrupt_defer();
	if (request->interval)
		keep_showing(&panel, &machine, request->interval * 1000);
	else
		show_once(&panel, &machine);
	return 0;
}
