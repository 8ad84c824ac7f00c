// SPDX-License-Identifier: GPL-2.0-only
/* The clear command: an empty glass. */
#include <fcntl.h>

#include "../lib/sharing/turn.h"
#include "commands.h"

int command_clear(const struct request *request)
{
	struct panel panel;

	panel_open(&panel, request->device, O_RDWR);
	turn_take(&panel);
	panel_clear(&panel);
	turn_explain(&panel, OTHER_DRAWERS | THE_CONSOLE);
	return 0;
}
