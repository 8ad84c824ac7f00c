// SPDX-License-Identifier: GPL-2.0-only
/* The snapshot command: from the framebuffer to a file. */
#include <fcntl.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "panel/panel.h"

int command_snapshot(const struct request *request)
{
	struct picture picture;
	struct panel panel;

	panel_open(&panel, request->device, O_RDONLY);
	picture = panel_read(&panel);
	picture_save(&picture, request->operand);
	free(picture.pixels);
	return 0;
}
