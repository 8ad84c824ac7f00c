// SPDX-License-Identifier: GPL-2.0-only
/*
 * The run command: lends the panel to a program that was written for a colour screen.
 *
 * Between this process and the program stands a keeper, which changes the panel and
 * changes it back. It outlives even a SIGKILL to the process that the user sees.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "../../lib/terminal.h"
#include "../commands.h"
#include "children.h"

#define DEFAULT_DEPTH 16
#define STABLE_NAME "/dev/st7920-"
#define FIRST_FRAMEBUFFER "/dev/fb0"

/* As in a shell */
#define EXIT_CANNOT_RUN 126
#define EXIT_NOT_FOUND 127

static struct panel panel;
static struct {
	int depth;
	int old_depth;	/* 0 while the panel is not lent */
	int old_vt;
} loan;

static void lend_panel(void)
{
	struct picture blank = picture_new(panel.var.xres, panel.var.yres, false);
	bool had_console = console_hold(&panel);

	loan.old_vt = active_terminal();
	loan.old_depth = panel_depth(&panel);
	if (!panel_set_depth(&panel, loan.depth))
		err(1, "cannot set the depth of %s", panel.node.text);
	if (had_console)
		panel_write(&panel, &blank);
	ioctl(panel.fd, FBIOBLANK, FB_BLANK_UNBLANK);
	free(blank.pixels);
}

static void take_panel_back(void)
{
	sigset_t all, before;

	if (!loan.old_depth)
		return;
	/* A return to the held terminal must not bring the program's depth back. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	console_rescue(&panel, loan.old_vt);
	if (!panel_set_depth(&panel, loan.old_depth))
		warn("cannot restore the depth of %s", panel.node.text);
	loan.old_depth = 0;
	console_release();
	/* X's screen saver, for one, leaves it dark. */
	ioctl(panel.fd, FBIOBLANK, FB_BLANK_UNBLANK);
	panel_sync(&panel);
	sigprocmask(SIG_SETMASK, &before, NULL);
}

/* After Ctrl-Z, the shell's prompt must show. */
static void follow_pause(bool stopped)
{
	if (stopped)
		take_panel_back();
	else if (!loan.old_depth)
		lend_panel();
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
	sigprocmask(SIG_SETMASK, mask, NULL);
	execvp(words[0], words);
	error = errno;
	warn("cannot run %s", words[0]);
	_exit(error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

static pid_t must_fork(void)
{
	pid_t child = fork();

	if (child < 0)
		err(1, "cannot start a process");
	return child;
}

static int keep(char **words, const sigset_t *program_mask)
{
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

	atexit(take_panel_back);
	lend_panel();
	program = must_fork();
	if (!program)
		become_program(words, program_mask);
	status = children_wait(program, &signals, follow_pause);
	take_panel_back();
	return status;
}

int command_run(const struct request *request)
{
	sigset_t signals, program_mask;
	pid_t keeper;

	panel_open(&panel, request->device, O_RDWR | O_CLOEXEC);
	/* Two at once would restore each other's changes. */
	if (flock(panel.fd, LOCK_EX | LOCK_NB))
		errx(1, "another 'st7920ctl run' has %s; end that first", panel.node.text);
	loan.depth = request->depth ?: DEFAULT_DEPTH;

	/* This process stops with its job, as the shell expects. */
	sigfillset(&signals);
	sigdelset(&signals, SIGTSTP);
	sigdelset(&signals, SIGTTIN);
	sigdelset(&signals, SIGTTOU);
	sigprocmask(SIG_BLOCK, &signals, &program_mask);
	signal(SIGCHLD, SIG_DFL);

	keeper = must_fork();
	return end_like(keeper ? children_wait(keeper, &signals, NULL) :
			keep(request->operands, &program_mask));
}
