// SPDX-License-Identifier: GPL-2.0-only
/* Shares the panel with the virtual terminals that are on it. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "sharing/lock.h"
#include "sharing/record.h"
#include "sharing/terminal.h"

#define CONSOLE_DRIVERS "/sys/class/vtconsole"
#define VT_STATE_BITS 16
#define POLL_US 10000
#define MAX_POLLS 100

static const struct vt_mode automatic = { .mode = VT_AUTO };

static struct {
	atomic_int vt;			/* 0: none */
	struct path tty;
	struct vt_mode switching;
	int keyboard;
	int framebuffer;		/* a file descriptor */
	struct fb_var_screeninfo var;	/* when the terminal was last left */
} held;

struct path terminal_path(const char *dir, int vt)
{
	char name[16];

	snprintf(name, sizeof(name), "tty%d", vt);
	return path_join(dir, name);
}

int active_terminal(void)
{
	char name[16];
	int vt;

	attribute_read("/sys/class/tty/tty0", "active", name, sizeof(name));
	return sscanf(name, "tty%d", &vt) == 1 ? vt : 0;
}

struct path fbcon_directory(void)
{
	glob_t drivers = path_list(CONSOLE_DRIVERS, "vtcon*");
	struct path fbcon = {};
	char name[64];

	for (size_t i = 0; i < drivers.gl_pathc; i++) {
		attribute_read(drivers.gl_pathv[i], "name", name, sizeof(name));
		if (strstr(name, "frame buffer"))
			fbcon = path_join(CONSOLE_DRIVERS, basename(drivers.gl_pathv[i]));
	}
	globfree(&drivers);
	return fbcon;
}

static bool fbcon_is_stopped(void)
{
	/* The quick answer: the system's own driver takes over from a stopped one. */
	return attribute_number(CONSOLE_DRIVERS "/vtcon0", "bind") == 1 &&
	       !attribute_number(fbcon_directory().text, "bind");
}

/* Any framebuffer answers for all the terminals. */
static bool read_map(const struct panel *panel, struct fb_con2fbmap *map)
{
	bool answered = panel && !ioctl(panel->fd, FBIOGET_CON2FBMAP, map);

	for (int number = 0; !panel && !answered && number < FB_MAX; number++) {
		int fd = open(framebuffer_node(number).text, O_RDONLY | O_CLOEXEC);

		answered = !ioctl(fd, FBIOGET_CON2FBMAP, map);
		close(fd);
	}
	return answered;
}

int screen_of(const struct panel *panel, int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	if (!vt || !read_map(panel, &map) || (int)map.framebuffer < 0)
		return -1;
	/* When a screen goes, Linux maps the terminals to another, even if they are stopped. */
	return fbcon_is_stopped() ? -1 : (int)map.framebuffer;
}

void move_terminal(const struct panel *panel, int vt, int framebuffer)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = framebuffer };

	if (ioctl(panel->fd, FBIOPUT_CON2FBMAP, &map))
		err(1, "cannot move tty%d to fb%d", vt, framebuffer);
}

bool terminal_was_asked_for(int vt)
{
	return !access(terminal_path(ROOT_RECORDS, vt).text, F_OK);
}

bool is_other_screen(int framebuffer)
{
	return path_exists(framebuffer_directory(framebuffer).text, "name") &&
	       !framebuffer_is_panel(framebuffer);
}

int first_other_screen(void)
{
	for (int framebuffer = 0; framebuffer < FB_MAX; framebuffer++)
		if (is_other_screen(framebuffer))
			return framebuffer;
	return -1;
}

bool terminal_is_on(const struct panel *panel, int vt)
{
	return panel && screen_of(panel, vt) == panel->number;
}

bool console_is_on(const struct panel *panel)
{
	return terminal_is_on(panel, active_terminal());
}

bool console_is_elsewhere(const struct panel *panel)
{
	return screen_of(panel, active_terminal()) >= 0 && !console_is_on(panel);
}

/* For each use anew, as a logout hangs up every open file of the terminal. */
static int open_terminal(const struct path *path)
{
	return open(path->text, O_RDWR | O_NOCTTY | O_CLOEXEC);
}

static bool is_in_graphics_mode(int tty)
{
	int mode;

	return !ioctl(tty, KDGETMODE, &mode) && mode == KD_GRAPHICS;
}

static bool ask_terminal(int vt, unsigned long question, void *answer)
{
	struct path path = terminal_path("/dev", vt);
	int tty = open_terminal(&path);
	bool answered = !ioctl(tty, question, answer);

	close(tty);
	return answered;
}

bool console_draws(const struct panel *panel)
{
	int vt = active_terminal(), mode;

	if (!terminal_is_on(panel, vt))
		return false;
	return ask_terminal(vt, KDGETMODE, &mode) ? mode == KD_TEXT :
						    !lock_holder(panel, LOCK_TERMINAL);
}

bool console_is_frozen(const struct panel *panel, int vt)
{
	struct vt_mode switching;
	int mode;

	if (!ask_terminal(vt, KDGETMODE, &mode) || !ask_terminal(vt, VT_GETMODE, &switching))
		return true;
	/* A program under run may have set its own signals. */
	return mode != KD_TEXT && (terminal_is_on(panel, vt) || switching.relsig == SIGNAL_LEAVING);
}

bool console_keyboard(int vt, int *mode)
{
	return ask_terminal(vt, KDGKBMODE, mode);
}

static void follow_switch(int signal)
{
	int saved_errno = errno, tty;

	if (!held.vt)
		return;
	if (signal == SIGNAL_RETURNED) {
		/* The terminal has just set the depth that its text had. */
		ioctl(held.framebuffer, FBIOPUT_VSCREENINFO, &held.var);
	} else {
		ioctl(held.framebuffer, FBIOGET_VSCREENINFO, &held.var);
		tty = open_terminal(&held.tty);
		ioctl(tty, VT_RELDISP, 1);
		close(tty);
	}
	errno = saved_errno;
}

/* In graphics mode, Linux ignores Alt-Fn and chvt unless a process answers for them. */
static bool enter_graphics_mode(int tty)
{
	struct sigaction action = { .sa_handler = follow_switch, .sa_flags = SA_RESTART };
	struct vt_mode switching = {
		.mode = VT_PROCESS,
		.relsig = SIGNAL_LEAVING,
		.acqsig = SIGNAL_RETURNED,
	};

	sigaction(SIGNAL_LEAVING, &action, NULL);
	sigaction(SIGNAL_RETURNED, &action, NULL);
	return !ioctl(tty, VT_SETMODE, &switching) && !ioctl(tty, KDSETMODE, KD_GRAPHICS);
}

static bool enter_text_mode(int tty, int keyboard, const struct vt_mode *switching)
{
	return !ioctl(tty, KDSKBMODE, keyboard) && !ioctl(tty, VT_SETMODE, switching) &&
	       !ioctl(tty, KDSETMODE, KD_TEXT);
}

/* A terminal that is let go sets the depth that it had, which may be out of date. */
static bool let_go(struct panel *panel, int vt, int keyboard, const struct vt_mode *switching)
{
	int depth = terminal_is_on(panel, vt) ? panel_depth(panel) : 0;
	struct path path = terminal_path("/dev", vt);
	int tty = open_terminal(&path);
	bool done = enter_text_mode(tty, keyboard, switching);

	close(tty);
	if (done && depth)
		panel_set_depth(panel, depth);
	return done;
}

bool console_hold(const struct panel *panel, int vt)
{
	bool known;
	int tty;

	held.tty = terminal_path("/dev", vt);
	held.framebuffer = panel->fd;
	tty = open_terminal(&held.tty);
	/* Someone may have put it back in text mode, and left the switching to us. */
	known = held.vt == vt || (!ioctl(tty, VT_GETMODE, &held.switching) &&
				  !ioctl(tty, KDGKBMODE, &held.keyboard));
	held.vt = vt;
	if (!known || !enter_graphics_mode(tty))
		held.vt = 0;
	close(tty);
	return held.vt;
}

int held_terminal(void)
{
	return held.vt;
}

void console_forget(void)
{
	held.vt = 0;
}

void console_follow_depth(void)
{
	if (held.vt && held.vt != active_terminal())
		ioctl(held.framebuffer, FBIOGET_VSCREENINFO, &held.var);
}

void console_release(struct panel *panel)
{
	int vt = held.vt;

	held.vt = 0;
	if (vt && !let_go(panel, vt, held.keyboard, &held.switching))
		warn("cannot give %s back to the console", held.tty.text);
}

static bool is_held_by_us(int tty)
{
	struct vt_mode switching;

	return !ioctl(tty, VT_GETMODE, &switching) && switching.relsig == SIGNAL_LEAVING;
}

/* The holder still answers for switches, and puts the rest back when it ends. */
void console_let_draw(int vt)
{
	struct path path = terminal_path("/dev", vt);
	int tty = open_terminal(&path);

	if (is_held_by_us(tty))
		ioctl(tty, KDSETMODE, KD_TEXT);
	close(tty);
}

bool console_thaw(struct panel *panel, int vt, int keyboard)
{
	return let_go(panel, vt, keyboard, &automatic);
}

/* A desktop keeps its terminal open. Linux notices the last close a moment late. */
static bool is_deserted(int vt, int other_vt)
{
	struct path path = terminal_path("/dev", other_vt);
	int tty = open_terminal(&path);
	bool deserted = false;
	struct vt_stat state;

	for (int polls = 0; polls < MAX_POLLS && !deserted; polls++) {
		usleep(POLL_US);
		if (vt >= VT_STATE_BITS || ioctl(tty, VT_GETSTATE, &state))
			break;
		deserted = !(state.v_state & 1 << vt);
	}
	close(tty);
	return deserted;
}

static bool switch_by_force(int tty, int vt)
{
	/* SDL forbids all switching. Only root can have done that, or undo it. */
	ioctl(tty, VT_UNLOCKSWITCH, 0);
	if (!enter_text_mode(tty, K_UNICODE, &automatic) || ioctl(tty, VT_ACTIVATE, vt))
		return false;
	/* Linux can drop the request without a word, and VT_WAITACTIVE would never return. */
	for (int polls = 0; polls < MAX_POLLS && active_terminal() != vt; polls++)
		usleep(POLL_US);
	return active_terminal() == vt;
}

void console_rescue(const struct panel *panel, int vt)
{
	int active = active_terminal(), tty;
	struct path path = terminal_path("/dev", active);
	bool stranded;

	if (active == vt)
		return;
	tty = open_terminal(&path);
	stranded = is_in_graphics_mode(tty) && !is_held_by_us(tty);
	close(tty);
	if (!stranded || !(terminal_is_on(panel, active) || is_deserted(active, vt)))
		return;

	tty = open_terminal(&path);
	if (!switch_by_force(tty, vt))
		warnx("cannot switch back to tty%d", vt);
	close(tty);
}
