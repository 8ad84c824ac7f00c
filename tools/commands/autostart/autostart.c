// SPDX-License-Identifier: GPL-2.0-only
/* The autostart command: chooses what a panel does now, and at every boot. */
#include <err.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "commands/autostart/account.h"
#include "commands/autostart/apply.h"
#include "commands/autostart/splash.h"
#include "commands/autostart/units.h"
#include "commands/commands.h"
#include "panel/panel.h"
#include "picture/font.h"
#include "picture/formats/load.h"
#include "sharing/acquire.h"
#include "sharing/lock.h"
#include "sharing/record.h"

#define LARGEST_COPY (64 * MIB)
/* Long enough for an interpreter to miss its script */
#define FIRST_LOOK_S 2
#define CHOOSING ROOT_RECORDS "/autostart-lock"

static bool is_present(int number)
{
	return !access(stable_node(number).text, F_OK);
}

/* With no panel at all, the one that is yet to be wired. */
static int panel_number(const char *device)
{
	glob_t nodes = stable_nodes();
	struct stat given, node;
	int number;

	if (device)
		device = formatted("%s", device_path(device).text);
	number = device ? stable_number(device) : 0;
	if (!device && nodes.gl_pathc > 1)
		errx(1, "%s and %s are both panels; choose with --device",
		     nodes.gl_pathv[0], nodes.gl_pathv[1]);
	if (!device && nodes.gl_pathc)
		number = stable_number(nodes.gl_pathv[0]);
	if (device && number < 0 && stat(device, &given))
		err(1, "%s", device);
	for (size_t i = 0; device && number < 0 && i < nodes.gl_pathc; i++)
		if (!stat(nodes.gl_pathv[i], &node) && S_ISCHR(given.st_mode) &&
		    node.st_rdev == given.st_rdev)
			number = stable_number(nodes.gl_pathv[i]);
	globfree(&nodes);
	if (number < 0)
		errx(1, "%s is no panel that udev has named " STABLE_NAME "N", device ?: "that");
	return number;
}

/* A pipe can be read only once, so its copy is what gets checked. */
static struct blob checked_picture(const char *name, const struct style *style)
{
	struct blob copy = read_file(name, LARGEST_COPY);
	struct stat file;
	struct film film;

	if (!strcmp(name, "-") || stat(name, &file) || !S_ISREG(file.st_mode)) {
		int fd = memfd_create("picture", 0);

		if (write(fd, copy.data, copy.size) != (ssize_t)copy.size)
			err(1, "%s", copy.name);
		name = formatted("/proc/self/fd/%d", fd);
	}
	film = load_film(name, style);
	film_free(&film);
	return copy;
}

static struct blob checked_font(const char *name, const struct style *panel)
{
	static struct font font;

	font_load(&font, name);
	if ((int)font.width > panel->width || (int)font.height > panel->height)
		errx(1, "a %ux%u font does not fit the panel", font.width, font.height);
	return font_is_file(name) ? read_file(name, LARGEST_COPY) : (struct blob){};
}

static struct style panel_style(const struct request *request, int number)
{
	struct style style = { .width = request->width, .height = request->height };
	struct panel panel;

	if (is_present(number)) {
		panel_open(&panel, stable_node(number).text, O_RDONLY);
		style.width = panel.var.xres;
		style.height = panel.var.yres;
		close(panel.fd);
	}
	return style;
}

static struct choice typed_choice(const struct request *request)
{
	struct choice choice = { .command = request->operand };
	bool seen[ARRAY_SIZE(request->typed)] = { ['d'] = true };

	for (const struct option *option = options; option->name; option++) {
		const char *value = request->typed[option->val];

		if (value && !seen[option->val])
			words_add(&choice.options, option->has_arg ?
				  formatted("%s=%s", option->name, value) : option->name);
		seen[option->val] = true;
	}
	for (char **word = request->operands + 1; *word; word++)
		words_add(&choice.arguments, *word);

	if (request->output)
		errx(EXIT_USAGE, "autostart does not take --output");
	if (choice_is(&choice, "console") && choice.arguments.count &&
	    strcmp(choice.arguments.word[0], "on"))
		errx(EXIT_USAGE, "console: unexpected argument '%s'; %s", choice.arguments.word[0],
		     "'autostart clear' keeps the console off the panel");
	return choice;
}

/* Ends the program with a message unless the choice can work. */
static void complete(struct choice *choice, const struct request *request, int number)
{
	struct style style = panel_style(request, number);

	if (number && !is_present(number))
		errx(1, "there is no %s; 'st7920ctl doctor' says why", stable_node(number).text);
	if (choice_is(choice, "show"))
		choice->content = checked_picture(choice->arguments.word[0], &style);
	if (choice_is(choice, "console"))
		choice->content = checked_font(request->font, &style);
	if (choice_is(choice, "run")) {
		account_note_caller(choice);
		account_check_program(choice);
	}
	if (!systemctl("cat", unit_of(number)))
		errx(1, "systemd has no st7920-autostart@.service; %s",
		     "install it with 'make setup', or 'systemctl link' it from under PREFIX");
}

static void watch_program(const char *name, const char *unit, bool must_wait)
{
	if (must_wait) {
		warnx("%s starts once the panel is free", name);
		return;
	}
	sleep(FIRST_LOOK_S);
	if (!systemctl("is-active", unit))
		warnx("%s has failed, and will be started again; see 'journalctl -u %s'",
		      name, unit);
}

/* The unit's own messages go to the journal, so this says what would hide its picture. */
static bool start(const struct choice *choice, int number)
{
	struct panel panel;
	bool held, started;

	panel_open(&panel, stable_node(number).text, O_RDONLY | O_CLOEXEC);
	held = lock_holder(&panel, LOCK_RUN) || lock_holder(&panel, LOCK_TUNE);
	started = systemctl("start", unit_of(number));
	if (started && choice_is(choice, "run"))
		watch_program(choice->arguments.word[0], unit_of(number), held);
	/* status leaves the text mode by itself. */
	if (started && !choice_is(choice, "clear"))
		explain_obstacles(&panel, choice_is(choice, "status") ? SWITCHED_OFF : DARKNESS);
	close(panel.fd);
	return started;
}

/* Returns whether the stored choice, which is @choice, has started. */
static bool switch_to(const struct choice *choice, int number)
{
	systemctl("stop", unit_of(number));
	if (!number)
		systemctl("stop", STATUS_UNIT);
	if (!is_present(number) || in_rescue_mode())
		return true;
	if (splash_is_pending(number)) {
		/* Even with no choice, as the unit clears up after the splash. */
		if (!systemctl("start", unit_of(number)))
			return false;
	} else {
		wipe_panel(number);
		if (choice->command)
			return start(choice, number);
		give_console_to(number);
	}
	if (!number && !choice->command && systemctl("is-enabled", STATUS_UNIT))
		systemctl("start", STATUS_UNIT);
	return true;
}

/* Until the program ends. Two at once would take each other's new copy for a stray. */
static void wait_for_other_choosers(void)
{
	int fd = record_open_lock(CHOOSING);

	/* A full /run is no reason to refuse. */
	if (fd >= 0 && flock(fd, LOCK_EX))
		err(1, CHOOSING);
}

/* Returns false, after a message, if the old choice stays. */
static bool replace_choice(const struct choice *choice, int number)
{
	struct choice old = choice_load(number);

	if (!choice->command && !old.command && !old.damaged)
		return true;
	if (!choice_store(number, choice))
		return false;
	if (switch_to(choice, number))
		return true;
	if (choice_restore(number, &old))
		switch_to(&old, number);
	warnx("that did not start, so the choice is as it was; see 'journalctl -u %s'",
	      unit_of(number));
	return false;
}

static bool etc_is_an_overlay(void)
{
	struct statfs etc;

	return !statfs("/etc", &etc) && etc.f_type == OVERLAYFS_SUPER_MAGIC;
}

static void choose(const struct choice *choice, int number)
{
	bool replaced;

	wait_for_other_choosers();
	replaced = replace_choice(choice, number);
	choice_tidy(number);
	if (!replaced)
		exit(1);
	if (etc_is_an_overlay())
		warnx("/etc is on an overlay, so this choice will be lost at the next boot; %s",
		      "turn off the overlay file system in raspi-config, reboot, and try again");
	if (!choice->command)
		return;

	if (!is_present(number))
		warnx("there is no panel now; this starts when one appears");
	else if (in_rescue_mode())
		warnx("nothing starts in rescue mode; this starts at the next boot");
	else if (splash_is_pending(number))
		warnx("this starts after the boot splash; to end that now: sudo plymouth quit");
}

int command_autostart(const struct request *request)
{
	/* Static, as it holds memory until the program ends. */
	static struct choice choice;
	int number;

	if (request->operand)
		choice = typed_choice(request);
	need_systemd();
	number = panel_number(request->device);
	if (!request->operand) {
		choice = choice_load(number);
		choice_need_whole(number, &choice);
		choice_print(&choice);
		return 0;
	}

	if (geteuid())
		errx(1, "only root can choose what starts at boot; use sudo");
	if (choice_is(&choice, "apply"))
		return apply_choice(number);
	if (choice_is(&choice, "off"))
		choice.command = NULL;
	else
		complete(&choice, request, number);
	choose(&choice, number);
	return 0;
}
