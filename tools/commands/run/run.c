// SPDX-License-Identifier: GPL-2.0-only
/*
 * The run command: sets the panel up for a program that was written for a colour screen.
 *
 * Between this process and the program stands a keeper, which changes the panel and
 * changes it back. It outlives even a SIGKILL to the process that the user sees.
 */
#include <err.h>
#include <errno.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "base/process.h"
#include "commands/commands.h"
#include "commands/run/children.h"
#include "sharing/acquire.h"
#include "sharing/recover.h"
#include "sharing/terminal.h"
#include "sharing/transaction.h"

#define DEFAULT_DEPTH 16
#define FIRST_FRAMEBUFFER "/dev/fb0"

/* As in a shell */
#define EXIT_CANNOT_RUN 126
#define EXIT_NOT_FOUND 127

static struct panel panel;
static int depth;
static const char *dither;	/* NULL: as it is */
static bool is_set_up;

static void set_up_panel(void)
{
	bool had_console;

	transaction_begin(&panel, LOCK_RUN);
	is_set_up = true;
	had_console = transaction_hold_console();
	transaction_set_depth(depth);
	if (dither)
		transaction_set("dither", dither);
	if (had_console)
		panel_write(&panel, NULL);
	panel_unblank(&panel);
}

/* After Ctrl-Z, the shell's prompt must show. */
static void follow_pause(bool stopped)
{
	if (stopped) {
		transaction_pause();
		is_set_up = false;
	} else if (!is_set_up) {
		set_up_panel();
	}
}

static void check_terminals(void)
{
	transaction_check_console();
	/* status may have ended, and handed its terminal on. */
	recover_strays(&panel);
}

static void set_variables(const char *node)
{
	char value[PATH_MAX + 64];

	setenv("FRAMEBUFFER", node, true);
	setenv("LV_LINUX_FBDEV_DEVICE", node, true);
	setenv("TSLIB_FBDEVICE", node, true);
	setenv("SDL_FBDEV", node, true);
	setenv("SDL_VIDEODRIVER", "fbcon", true);
	/* Lets SDL start without a mouse. It still uses one that it finds. */
	setenv("SDL_NOMOUSE", "1", true);
	snprintf(value, sizeof(value), "linuxfb:fb=%s", node);
	setenv("QT_QPA_PLATFORM", value, true);
	snprintf(value, sizeof(value), "system=fbdev,fbdev=%s,mode=%ux%u", node,
		 panel.var.xres, panel.var.yres);
	setenv("DFBARGS", value, true);
	/* Programs that can use either prefer a desktop. */
	unsetenv("DISPLAY");
	unsetenv("WAYLAND_DISPLAY");
}

/* Replaces /dev/st7920-N, also inside a word such as device=/dev/st7920-0. */
static char *with_kernel_name(char *word, const char *node)
{
	for (char *name = word; (name = strstr(name, STABLE_NAME)); name++) {
		int length = strlen(STABLE_NAME) + strspn(name + strlen(STABLE_NAME), "0123456789");
		struct path link;

		snprintf(link.text, sizeof(link.text), "%.*s", length, name);
		if (strcmp(path_resolve("", link.text).text, node))
			continue;
		if (asprintf(&word, "%.*s%s%s", (int)(name - word), word, node, name + length) < 0)
			err(1, "cannot rewrite an argument");
		return with_kernel_name(word, node);
	}
	return word;
}

/* For programs that know no other name. Only they see it, and only root can arrange it. */
static void stand_in_for_first_framebuffer(const char *node)
{
	if (framebuffer_is_panel(0) || access(FIRST_FRAMEBUFFER, F_OK) || unshare(CLONE_NEWNS))
		return;
	if (mount(NULL, "/dev", NULL, MS_SLAVE, NULL) ||
	    mount(node, FIRST_FRAMEBUFFER, NULL, MS_BIND, NULL))
		warn("cannot let %s stand in for %s", node, FIRST_FRAMEBUFFER);
}

static int exit_status_for(int error)
{
	return error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}

static void become_program(char **words, const sigset_t *mask)
{
	struct path node = framebuffer_node(panel.number);
	bool wants_first = false;
	int error;

	for (char **word = words; *word; word++) {
		wants_first |= !!strstr(*word, FIRST_FRAMEBUFFER);
		*word = with_kernel_name(*word, node.text);
	}
	if (!wants_first)
		stand_in_for_first_framebuffer(node.text);
	set_variables(node.text);
	/* Without its keeper it would draw on a panel that others take to be free. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	sigprocmask(SIG_SETMASK, mask, NULL);
	execvp(words[0], words);
	error = errno;
	warn("cannot run %s", words[0]);
	_exit(exit_status_for(error));
}

static int keep(char **words, const sigset_t *program_mask, pid_t parent)
{
	const struct watch watch = { parent, follow_pause, check_terminals, CHECK_MS };
	sigset_t signals;
	pid_t program;
	int status;

	sigfillset(&signals);
	sigdelset(&signals, SIGNAL_LEAVING);
	sigdelset(&signals, SIGNAL_RETURNED);
	sigprocmask(SIG_SETMASK, &signals, NULL);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	/* Some programs, such as fbi -T, go on drawing from the background. */
	prctl(PR_SET_CHILD_SUBREAPER, 1);

	atexit(transaction_end);
	set_up_panel();
	explain_obstacles(&panel, ANY_OBSTACLE);
	/* A fork, as the child changes its mounts and its death signal before the exec. */
	program = process_fork();
	if (!program)
		become_program(words, program_mask);
	status = children_wait(program, &signals, &watch);
	transaction_end();
	return status;
}

int command_run(const struct request *request)
{
	sigset_t signals, program_mask;
	pid_t self = getpid(), keeper;
	int status, error;

	open_to_draw(&panel, request->device);
	signal(SIGCHLD, SIG_DFL);
	error = program_check(request->operands[0]);
	if (error)
		return exit_status_for(error);
	transaction_reserve(&panel, LOCK_RUN);
	depth = request->depth ?: DEFAULT_DEPTH;
	if (request->typed['D'])
		dither = request->dither == DITHER_ORDERED ? "ordered" : "none";

	/* This process stops with its job, as the shell expects. */
	sigfillset(&signals);
	sigdelset(&signals, SIGTSTP);
	sigdelset(&signals, SIGTTIN);
	sigdelset(&signals, SIGTTOU);
	sigprocmask(SIG_BLOCK, &signals, &program_mask);

	/* A fork, as the keeper goes on with this open panel and its flock(). */
	keeper = process_fork();
	if (!keeper)
		return end_like(keep(request->operands, &program_mask, self));
	status = children_wait(keeper, &signals, NULL);
	/* The keeper may have been killed, or status may have handed the console on. */
	recover(&panel);
	return end_like(status);
}
