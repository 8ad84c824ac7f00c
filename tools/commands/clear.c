// SPDX-License-Identifier: GPL-2.0-only
/* The clear command: an empty glass. */
#include <fcntl.h>

#include "../lib/panel.h"
#include "commands.h"

int command_clear(const struct request *request)
{
	struct panel panel;

	panel_open(&panel, request->device, O_RDWR);
	panel_clear(&panel);
	return 0;
}
