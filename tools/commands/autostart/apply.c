// SPDX-License-Identifier: GPL-2.0-only
/* Carries a choice out: gets the console out of its way, and starts its command. */
#include <err.h>
#include <fcntl.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/replace.h"
#include "commands/autostart/account.h"
#include "commands/autostart/apply.h"
#include "commands/autostart/copies.h"
#include "commands/autostart/splash.h"
#include "commands/autostart/units.h"
#include "sharing/record.h"
#include "sharing/terminal.h"

/* While this exists, udev's rule restarts the units when another screen appears. */
#define CONSOLE_STOPPED ROOT_RECORDS "/autostart-stopped-console"
#define POLL_US 50000
#define MAX_POLLS 200

struct path stable_node(int number)
{
	struct path path;

	snprintf(path.text, sizeof(path.text), STABLE_NAME "%d", number);
	return path;
}

int stable_number(const char *node)
{
	int number;

	if (sscanf(node, STABLE_NAME "%4d", &number) != 1 || strcmp(node, stable_node(number).text))
		return -1;
	return number;
}

glob_t stable_nodes(void)
{
	return path_list("/dev", "st7920-[0-9]*");
}

/* Each command is a process of its own, just as if it had been typed. */
static struct words command_line(int number, const char *command)
{
	struct words argv = {};

	words_add(&argv, formatted("%s", path_resolve("/proc/self", "exe").text));
	words_add(&argv, command);
	words_add(&argv, formatted("--device=%s", stable_node(number).text));
	return argv;
}

static bool run_command(int number, const char *command, const char *operand)
{
	struct words argv = command_line(number, command);

	words_add(&argv, operand);
	return run_and_wait(argv.word, false);
}

static bool has_terminal(const struct panel *panel)
{
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		if (screen_of(panel, vt) == panel->number)
			return true;
	return false;
}

static bool has_terminal_by_request(const struct panel *panel)
{
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		if (screen_of(panel, vt) == panel->number && terminal_was_asked_for(vt))
			return true;
	return false;
}

static bool console_is_stopped(const struct panel *panel)
{
	return screen_of(panel, active_terminal()) < 0;
}

/* The framebuffer of another panel that has chosen the console; negative if none has. */
static int panel_with_console(int own_number)
{
	glob_t nodes = stable_nodes();
	int found = -1;

	for (size_t i = 0; i < nodes.gl_pathc && found < 0; i++) {
		int number = stable_number(nodes.gl_pathv[i]);
		struct choice choice = choice_load(number);

		if (number != own_number && choice_is(&choice, "console") &&
		    sscanf(path_resolve("", nodes.gl_pathv[i]).text, "/dev/fb%d", &found) != 1)
			found = -1;
	}
	globfree(&nodes);
	return found;
}

static void send_terminals_away(const struct panel *panel, int number)
{
	int refuge = first_other_screen() < 0 ? panel_with_console(number) : -1;

	/* "console off" would stop the console there too. */
	if (refuge >= 0) {
		for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
			if (screen_of(panel, vt) == panel->number)
				move_terminal(panel, vt, refuge);
		run_command(number, "clear", NULL);
	} else if (!run_command(number, "console", "off")) {
		warnx("the console may draw over the panel");
	} else if (console_is_stopped(panel)) {
		replace_state_file(CONSOLE_STOPPED, "\n", 1);
	}
}

/* Moving one terminal starts a stopped console, with all its terminals on that screen. */
static void restart_console_on(const struct panel *panel, int framebuffer)
{
	if (framebuffer >= 0 && !unlink(CONSOLE_STOPPED) && console_is_stopped(panel))
		move_terminal(panel, active_terminal(), framebuffer);
}

static void keep_console_away(int number, bool even_if_asked_for)
{
	struct panel panel;

	panel_open(&panel, stable_node(number).text, O_RDWR | O_CLOEXEC);
	if (has_terminal(&panel) && (even_if_asked_for || !has_terminal_by_request(&panel)))
		send_terminals_away(&panel, number);
	restart_console_on(&panel, first_other_screen());
	close(panel.fd);
}

void give_console_to(int number)
{
	struct panel panel;

	panel_open(&panel, stable_node(number).text, O_RDWR | O_CLOEXEC);
	restart_console_on(&panel, panel.number);
	close(panel.fd);
}

void wipe_panel(int number)
{
	keep_console_away(number, true);
	run_command(number, "clear", NULL);
}

/* Only a GIF or a WebP can be an animation. */
static bool ends_by_itself(const struct choice *choice, const char *copy)
{
	char start[5];

	if (!choice_is(choice, "show"))
		return choice_is(choice, "clear") || choice_is(choice, "console");
	attribute_read("", copy, start, sizeof(start));
	return strcmp(start, "GIF8") && strcmp(start, "RIFF");
}

/* udev announces the framebuffer a moment before it shares and links the attributes. */
static void await_attributes(int number)
{
	const char *link = formatted("/run/st7920/%d", number);

	for (int polls = 0; polls < MAX_POLLS && access(link, F_OK); polls++)
		usleep(POLL_US);
}

static void add_program(struct words *argv, const struct choice *choice, int number)
{
	struct stat node;

	if (stat(stable_node(number).text, &node))
		err(1, "%s", stable_node(number).text);
	await_attributes(number);
	words_add(argv, "--");
	account_prepare(choice, node.st_gid, argv);
	for (size_t i = 0; i < choice->arguments.count; i++)
		words_add(argv, choice->arguments.word[i]);
}

int apply_choice(int number)
{
	struct choice choice = choice_load(number);
	struct path copy = path_join(CHOICES, choice.copy ?: "");
	struct words argv;

	/* The splash may never end, and systemd must not wait for that. */
	if (splash_is_pending(number))
		report_started();
	splash_outlast(number, stable_node(number).text);

	choice_need_whole(number, &choice);
	if (!choice.command) {
		report_started();
		return 0;
	}
	if (choice_is(&choice, "console"))
		unlink(CONSOLE_STOPPED);
	else
		keep_console_away(number, false);

	argv = command_line(number, choice.command);
	for (size_t i = 0; i < choice.options.count; i++) {
		const char *option = choice.options.word[i];

		if (option_names_file(option))
			words_add(&argv, formatted("--font=%s", copy.text));
		else
			words_add(&argv, formatted("--%s", option));
	}
	if (choice_is(&choice, "show"))
		words_add(&argv, copy.text);
	if (choice_is(&choice, "run"))
		add_program(&argv, &choice, number);

	if (ends_by_itself(&choice, copy.text)) {
		if (!run_and_wait(argv.word, false))
			return 1;
		report_started();
		return 0;
	}
	report_started();
	/* In place of this process, which is the one that systemd watches. */
	execv(argv.word[0], (char *const *)argv.word);
	err(1, "cannot run %s", argv.word[0]);
}
