// SPDX-License-Identifier: GPL-2.0-only
/* The clear command: an empty glass. */
#include "commands/commands.h"
#include "sharing/acquire.h"
#include "sharing/lock.h"

int command_clear(const struct request *request)
{
	struct panel panel;

	open_to_draw(&panel, request->device);
	acquire_panel(&panel);
	panel_clear(&panel);
	/* A script that was killed may have left it dark. */
	panel_unblank(&panel);
	panel_sync(&panel);
	/* Darkness hides nothing of an empty panel, but it does hide the status screen. */
	explain_obstacles(&panel, lock_holder(&panel, LOCK_STATUS) ? ANY_OBSTACLE :
								     OTHER_DRAWERS | THE_CONSOLE);
	return 0;
}
