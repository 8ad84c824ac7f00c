// SPDX-License-Identifier: GPL-2.0-only
/* The pattern command: the test card, and how to read it. */
#include <stdio.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "picture/picture.h"
#include "sharing/acquire.h"

static void show_card(const char *device)
{
	struct picture card;
	struct panel panel;
	double seconds;

	open_to_draw(&panel, device);
	acquire_panel(&panel);
	explain_obstacles(&panel, ANY_OBSTACLE);
	card = draw_card(panel.var.xres, panel.var.yres);

	/* The driver sends only changes. After the negative, the card is a whole frame. */
	picture_invert(&card);
	panel_write(&panel, &card);
	picture_invert(&card);
	seconds = panel_time_write(&panel, &card);

	printf("%s: %dx%d at %u bpp; a whole frame took %.0f ms.\n", panel.node.text,
	       card.width, card.height, panel.var.bits_per_pixel, seconds * 1e3);
	puts("Look for                        If not\n"
	     "  a line along all four edges     the width or height is wrong\n"
	     "  a wedge at the top left         the rotation is wrong\n"
	     "  a smooth circle and cross       the bit order is wrong: check the data lines\n"
	     "  even chequers, no stray dots    the pace is too fast: run 'st7920ctl tune'");
	free(card.pixels);
}

int command_pattern(const struct request *request)
{
	struct picture card;

	if (!request->output) {
		show_card(request->device);
		return 0;
	}
	card = draw_card(request->width, request->height);
	picture_save(&card, request->output);
	free(card.pixels);
	return 0;
}
