// SPDX-License-Identifier: GPL-2.0-only
/* Who has the panel, and what a killed command has left on it. */
#include "base/process.h"
#include "doctor/doctor.h"
#include "sharing/recover.h"
#include "sharing/terminal.h"

static bool name_user(pid_t pid, const char *who)
{
	if (pid)
		finding(NOTE, "%s has the panel.", who);
	if (pid > 0)
		advice("To end it: %s", process_stop_command(pid).text);
	return pid;
}

static void check_users(const struct panel *panel)
{
	pid_t status = lock_holder(panel, LOCK_STATUS), screen = lock_holder(panel, LOCK_SCREEN);
	bool status_shows = screen && screen != lock_holder(panel, LOCK_ANIMATION), taken = false;

	taken |= name_user(lock_holder(panel, LOCK_RUN), "A program under 'st7920ctl run'");
	taken |= name_user(lock_holder(panel, LOCK_TUNE), "'st7920ctl tune'");
	taken |= name_user(lock_holder(panel, LOCK_SCRIPT), "A Python script");
	taken |= name_user(screen, status_shows ? "The status screen" : "An animation");
	if (status_shows && attribute_is(panel->attributes.text, "mode", "text")) {
		finding(NOTE, "The status screen does not show, as the mode is 'text'.");
		advice("To see it: echo mixed >%s/mode", panel->attributes.text);
	}
	if (console_draws(panel)) {
		finding(NOTE, "The console has the panel, and draws over pictures.");
		advice("To end it: sudo st7920ctl console off");
	} else if (!taken) {
		finding(FINE, "No command has the panel.");
	}
	if (status && !status_shows) {
		finding(NOTE, "The status screen is waiting for the panel to be free and empty.");
		if (!taken && !console_draws(panel))
			advice("To bring it back: st7920ctl clear");
	}
}

static bool some_panel_is_bound(void)
{
	for (int number = 0; number < FB_MAX; number++)
		if (framebuffer_is_panel(number))
			return true;
	return false;
}

/* A NULL @panel checks the terminals if no panel is left to list them under. */
void check_sharing(struct panel *panel)
{
	struct unrecovered left;

	if (!panel && some_panel_is_bound())
		return;
	left = recovery_needed(panel);
	if (left.command) {
		if (!panel)
			puts("Console");
		finding(PROBLEM, "A killed 'st7920ctl %s' has left %s%s%s.", left.command,
			left.on_panel ? "the panel changed" : "",
			left.on_panel && left.on_console ? " and " : "",
			left.on_console ? "the console frozen" : "");
		advice("The next command that draws mends that, such as 'sudo st7920ctl clear'.");
	}
	if (panel)
		check_users(panel);
	else if (left.command)
		putchar('\n');
}
