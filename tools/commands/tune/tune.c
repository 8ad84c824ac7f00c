// SPDX-License-Identifier: GPL-2.0-only
/* The tune command: tries a panel's limits, with its owner's eyes for a sensor. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../lib/interrupt.h"
#include "../../lib/terminal.h"
#include "../commands.h"
#include "ask.h"
#include "borrow.h"
#include "trials.h"

static void tidy_up(void)
{
	give_back_panel();
	console_release();
	interrupt_deliver();
}

static bool asks_on_active_terminal(void)
{
	const char *name = ttyname(STDIN_FILENO);

	return name && !strcmp(name, terminal_path("/dev", active_terminal()).text);
}

static void introduce(const struct panel *panel)
{
	printf("Watch %s, and answer up to 12 questions; r repeats a trial, and q quits.\n"
	       "A clean card has an unbroken frame, a wedge, the panel's size, a crossed circle\n"
	       "and even chequers. Stray dots, snow or a blank glass are not clean.\n",
	       panel->node.text);
	if (!path_exists(panel->attributes.text, "of_node/reset-gpios"))
		puts("RST is not wired. If rows stay inverted or shifted in every trial,\n"
		     "cut the panel's power for a moment, and answer r.");
	putchar('\n');
}

static void run_trials(const struct panel *panel, struct findings *findings)
{
	if (path_exists(panel->attributes.text, "of_node/sitronix,busy-poll"))
		puts("The busy flag sets this panel's pace, so there is none to find.");
	else
		find_pace(panel, findings);
	try_rolling(panel, findings);
	try_charset(panel, findings);
	try_invert(panel, findings);
}

static void keep_number(const char *attribute, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	keep_value(attribute, text);
}

static void adopt(const struct findings *findings)
{
	if (findings->pace.write_ns) {
		keep_number("write_time_ns", findings->pace.write_ns);
		keep_number("switch_time_ns", findings->pace.switch_ns);
	}
	keep_value("update_mode", findings->update_mode);
	if (findings->charset)
		keep_value("charset", findings->charset);
	keep_number("invert", findings->invert);
}

int command_tune(const struct request *request)
{
	static struct panel panel;
	struct findings findings = {};
	bool wanted, saved;

	panel_open(&panel, request->device, O_RDWR);
	interrupt_defer();
	atexit(tidy_up);
	if (console_hold(&panel) && asks_on_active_terminal())
		errx(1, "the trials would hide the questions; use SSH or another screen");
	borrow_panel(&panel);
	if (attribute_is(panel.attributes.text, "state", "blanked"))
		errx(1, "%s is blanked; write 0 to %s/blank first", panel.node.text,
		     framebuffer_directory(panel.number).text);

	introduce(&panel);
	run_trials(&panel, &findings);
	puts("\nThis panel's settings, as lines to follow its dtoverlay line:");
	findings_print_parameters(&findings);
	wanted = ask("Save them in config.txt?", "yn") == 'y';

	adopt(&findings);
	give_back_panel();
	saved = wanted && findings_save(&findings, &panel);
	puts(saved ? "They are in force now." :
		     "They are in force until the next boot. To keep them, add those lines yourself.");
	findings_record(&findings, &panel);
	return wanted && !saved;
}
