// SPDX-License-Identifier: GPL-2.0-only
/* The status command: this machine's name, address and health, kept up to date. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "../../lib/interrupt.h"
#include "../../lib/panel.h"
#include "../../lib/terminal.h"
#include "../commands.h"
#include "layout.h"

/* The CPU's load is the difference between two samples. */
#define FIRST_SAMPLE_MS 250

static void save_status(const struct request *request, struct machine *machine)
{
	struct picture picture;

	usleep(FIRST_SAMPLE_MS * 1000);
	machine_sample(machine);
	picture = draw_status(machine, request->width, request->height);
	picture_save(&picture, request->output);
	free(picture.pixels);
}

static void show_status(struct panel *panel, struct machine *machine)
{
	struct picture picture;

	machine_sample(machine);
	panel_refresh(panel);
	picture = draw_status(machine, panel->var.xres, panel->var.yres);
	/* The driver outlasts a bus error, and so should this. */
	panel_store(panel, &picture);
	free(picture.pixels);
}

int command_status(const struct request *request)
{
	struct machine machine = {};
	int pause = FIRST_SAMPLE_MS;
	struct panel panel;

	machine_sample(&machine);
	/* Before the panel is wiped, since it fails if the fonts are missing. */
	free(draw_status(&machine, 1, 1).pixels);
	if (request->output) {
		save_status(request, &machine);
		return 0;
	}

	panel_open(&panel, request->device, O_RDWR);
	interrupt_defer();
	console_hold(&panel);
	atexit(console_release);
	panel_clear(&panel);
	if (attribute_is(panel.attributes.text, "mode", "text"))
		panel_set(&panel, "mode", "mixed");

	while (interrupt_wait(-1, pause)) {
		show_status(&panel, &machine);
		if (!request->interval) {
			panel_wait(&panel);
			return 0;
		}
		pause = request->interval * 1000;
	}
	/* Readings that no longer change would mislead. */
	panel_refresh(&panel);
	panel_clear(&panel);
	return 0;
}
