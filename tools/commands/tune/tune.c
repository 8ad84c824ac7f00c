// SPDX-License-Identifier: GPL-2.0-only
/* The tune command: tries a panel's limits, with its owner's eyes for a sensor. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "commands/commands.h"
#include "commands/tune/ask.h"
#include "commands/tune/trials.h"
#include "sharing/acquire.h"
#include "sharing/recover.h"
#include "sharing/terminal.h"
#include "sharing/transaction.h"

/* Rolling, the ROM, the disc, and the last look */
#define LATER_QUESTIONS 4

static struct panel tuned;

static void tidy_up(void)
{
	transaction_end();
	/* status may have ended meanwhile, and handed the console on. */
	recover(&tuned);
	interrupt_deliver();
}

static void keep_watch(void)
{
	transaction_check_console();
	recover_strays(&tuned);
	if (panel_is_gone(&tuned))
		errx(1, "%s has gone; nothing is changed", tuned.node.text);
}

static bool asks_on_active_terminal(void)
{
	const char *name = ttyname(STDIN_FILENO);

	return name && !strcmp(name, terminal_path("/dev", active_terminal()).text);
}

/* Makes the framebuffer all that shows. */
static void take_over(struct panel *panel)
{
	static const char *const settings[][2] = {
		{ "invert", "0" }, { "reverse", "\n" }, { "scroll", "0" }, { "shift", "0" },
		{ "update_mode", "direct" }, { "scrub_interval_ms", "0" }, { "mode", "graphics" },
		{ "sleep", "0" },
	};

	if (access(path_join(panel->attributes.text, "reinit").text, W_OK))
		errx(1, "you may not change the settings of %s; %s", panel->node.text,
		     errno == EROFS ? "/sys is read-only here" : "use sudo");
	transaction_reserve(panel, LOCK_TUNE);
	if (console_is_on(panel) && asks_on_active_terminal())
		errx(1, "the trials would hide the questions; use SSH or another screen");

	interrupt_defer();
	/* Ctrl-Z would leave the console frozen, and the panel at a pace that it may not bear. */
	signal(SIGTSTP, SIG_IGN);
	atexit(tidy_up);
	transaction_begin(panel, LOCK_TUNE);
	transaction_hold_console();
	ask_meanwhile(keep_watch, CHECK_MS);
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		transaction_set(settings[i][0], settings[i][1]);
	if (attribute_is(panel->attributes.text, "state", "blanked"))
		errx(1, "the panel is blanked; first run: st7920ctl clear -d %s", panel->node.text);
	explain_obstacles(panel, OTHER_DRAWERS | THE_CONSOLE);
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
	ask_at_most(PACE_QUESTIONS + LATER_QUESTIONS);
	if (path_exists(panel->attributes.text, "of_node/sitronix,busy-poll"))
		puts("The busy flag sets this panel's pace, so there is none to find.");
	else
		find_pace(panel, findings);
	ask_at_most(LATER_QUESTIONS);
	if (path_exists(panel->attributes.text, "of_node/sitronix,look-alike")) {
		puts("A look-alike has no scroll register or Chinese ROM to try.");
		findings->update_mode = "direct";
		ask_at_most(2);
	} else {
		try_rolling(panel, findings);
		try_charset(panel, findings);
		if (findings->rolling != ROLLING_CLEAN && findings->charset &&
		    !strcmp(findings->charset, "ascii"))
			puts("It neither scrolls nor has a Chinese ROM. If it is a touch screen\n"
			     "or a clone, add the parameter look-alike to its line in config.txt.");
	}
	try_invert(panel, findings);
}

/* Adds to @undo the command that brings the old value back. */
static void keep_value(FILE *undo, const char *attribute, const char *value)
{
	const char *old = transaction_old_value(attribute);

	if (strcmp(old, value))
		fprintf(undo, "  echo %s >%s/%s\n", old, tuned.attributes.text, attribute);
	transaction_keep(attribute, value);
}

static void keep_number(FILE *undo, const char *attribute, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	keep_value(undo, attribute, text);
}

/* Returns the commands that undo it, which the caller must free. */
static char *adopt(const struct findings *findings)
{
	char *commands;
	size_t length;
	FILE *undo = open_memstream(&commands, &length);

	if (!undo)
		errx(1, "out of memory");
	if (findings->pace.write_ns) {
		keep_number(undo, "write_time_ns", findings->pace.write_ns);
		keep_number(undo, "switch_time_ns", findings->pace.switch_ns);
	}
	keep_value(undo, "update_mode", findings->update_mode);
	if (findings->charset)
		keep_value(undo, "charset", findings->charset);
	keep_number(undo, "invert", findings->invert);
	fprintf(undo, "  echo 1 >%s/reinit\n", tuned.attributes.text);
	fclose(undo);
	return commands;
}

int command_tune(const struct request *request)
{
	struct findings findings = {};
	bool wanted, saved;
	char *undo;

	open_to_draw(&tuned, request->device);
	take_over(&tuned);
	introduce(&tuned);
	run_trials(&tuned, &findings);
	puts("\nThis panel's settings, as lines to follow its dtoverlay line:");
	findings_print_parameters(&findings);
	wanted = take_last_look(&tuned, &findings);

	undo = adopt(&findings);
	transaction_end();
	saved = wanted && findings_save(&findings, &tuned);
	puts(saved ? "They are in force now." :
		     "They are in force until the next boot. To keep them, add those lines yourself.");
	printf("To undo this, run tune again, or:\n%s", undo);
	if (saved)
		puts("and, for the next boot, take those settings out of config.txt.");
	free(undo);
	findings_record(&findings, &tuned);
	return wanted && !saved;
}
