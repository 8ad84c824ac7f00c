// SPDX-License-Identifier: GPL-2.0-only
/* The console command: a virtual terminal onto the panel, and off it again. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/replace.h"
#include "commands/commands.h"
#include "picture/font.h"
#include "sharing/acquire.h"
#include "sharing/depth.h"
#include "sharing/record.h"
#include "sharing/terminal.h"
#include "sharing/undo-log.h"

/* At 1 bpp Linux smears bold text, and drops the colours that mark a selected row. */
#define COLOUR_DEPTH 16

/* What a terminal had before it came to the panel. */
struct home {
	int framebuffer;
	struct font font;	/* width 0 if it could not be read */
};

static int open_tty(int vt)
{
	struct path path = terminal_path("/dev", vt);
	int tty = open(path.text, O_RDWR | O_NOCTTY);

	if (tty < 0)
		err(1, "%s", path.text);
	return tty;
}

/* This and font_set() return false with errno set if they fail. */
static bool font_get(struct font *font, int tty)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET,
		.width = FONT_MAX_SIDE,
		.height = FONT_MAX_SIDE,
		.charcount = FONT_MAX_GLYPHS,
		.data = font->glyphs,
	};
	struct unimapdesc map = { FONT_MAX_CHARACTERS, font->characters };

	if (ioctl(tty, KDFONTOP, &op) || ioctl(tty, GIO_UNIMAP, &map))
		return false;
	font->width = op.width;
	font->height = op.height;
	font->glyph_count = op.charcount;
	font->character_count = map.entry_ct;
	return true;
}

static bool font_set(struct font *font, int tty)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_SET,
		.width = font->width,
		.height = font->height,
		.charcount = font->glyph_count,
		.data = font->glyphs,
	};
	struct unimapdesc map = { font->character_count, font->characters };
	struct unimapinit no_advice = {};

	return !ioctl(tty, KDFONTOP, &op) && !ioctl(tty, PIO_UNIMAPCLR, &no_advice) &&
	       !ioctl(tty, PIO_UNIMAP, &map);
}

static int active_vt(void)
{
	int vt = active_terminal();

	if (!vt)
		errx(1, "cannot tell which terminal is active");
	return vt;
}

static void bind_fbcon(bool bound)
{
	struct path directory = fbcon_directory();
	const char *fbcon = directory.text;

	/* An fbcon that never started is not listed. Mapping a terminal starts it. */
	if (*fbcon && attribute_number(fbcon, "bind") != bound) {
		if (!attribute_write(fbcon, "bind", bound ? "1" : "0"))
			err(1, "%s/bind", fbcon);
		if (attribute_number(fbcon, "bind") != bound)
			errx(1, "cannot %s the framebuffer console; is a desktop running?",
			     bound ? "start" : "stop");
	}
}

/* Negative if the terminal is on none. */
static int framebuffer_of(const struct panel *panel, int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	if (ioctl(panel->fd, FBIOGET_CON2FBMAP, &map))
		err(1, "this kernel has no framebuffer console (CONFIG_FRAMEBUFFER_CONSOLE)");
	return screen_of(panel, vt);
}

/* Where the terminal is, or where a stopped console is to start */
static int present_screen(const struct panel *panel, int vt)
{
	int screen = framebuffer_of(panel, vt);

	if (screen < 0)
		screen = first_other_screen();
	return screen < 0 ? panel->number : screen;
}

/* Binding alone would start it on whichever screen had it last, which may be another panel. */
static void start_console(const struct panel *panel, int vt)
{
	if (framebuffer_of(panel, vt) < 0)
		move_terminal(panel, vt, present_screen(panel, vt));
	bind_fbcon(true);
}

/* A terminal that this command has put on a panel, and that is on that framebuffer; or 0 */
static int terminal_asked_onto(const struct panel *panel, int framebuffer)
{
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)
		if (terminal_was_asked_for(vt) && screen_of(panel, vt) == framebuffer)
			return vt;
	return 0;
}

/* If the terminal is on another panel, opens that as @other, and has its status let go. */
static bool take_from_other_panel(const struct panel *panel, int vt, struct panel *other)
{
	int screen = framebuffer_of(panel, vt);

	if (screen < 0 || screen == panel->number || !framebuffer_is_panel(screen))
		return false;
	panel_open(other, framebuffer_node(screen).text, O_RDWR);
	acquire_terminals(other);
	return true;
}

static bool remember_home(const struct panel *panel, int vt, int tty)
{
	static struct home home;

	home.framebuffer = present_screen(panel, vt);
	font_get(&home.font, tty);
	return replace_state_file(terminal_path(ROOT_RECORDS, vt).text, &home, sizeof(home));
}

static bool recall_home(struct home *home, int vt)
{
	FILE *file = fopen(terminal_path(ROOT_RECORDS, vt).text, "rb");
	bool whole;

	if (!file)
		return false;
	whole = fread(home, sizeof(*home), 1, file) == 1;
	fclose(file);
	return whole;
}

/*
 * A file that holds the depth which the console has put in place of 1 bpp. A second line, which
 * older versions leave out, has the panel's identity.
 */
static struct path raised_depth_file(const struct panel *panel)
{
	char name[32];

	snprintf(name, sizeof(name), "fb%d-depth", panel->number);
	return path_join(ROOT_RECORDS, name);
}

/* False too if someone else has set a depth since, or the file is about an earlier panel. */
static bool depth_is_raised(const struct panel *panel)
{
	unsigned long long identity = panel_identity(panel);
	char text[64];
	int depth;

	attribute_read("", raised_depth_file(panel).text, text, sizeof(text));
	return sscanf(text, "%d %llu", &depth, &identity) >= 1 &&
	       identity == panel_identity(panel) && depth == depth_when_free(panel);
}

static bool remember_depth(const struct panel *panel, int depth)
{
	unsigned long long identity = panel_identity(panel);
	char text[64];
	int length = sprintf(text, "%d\n%llu\n", depth, identity);

	if (depth_when_free(panel) != 1 && !depth_is_raised(panel))
		return true;
	return replace_state_file(raised_depth_file(panel).text, text, length);
}

/* Writes all that "off" needs, or else changes nothing. Returns whether the home is new. */
static bool remember(const struct panel *panel, int vt, int tty, int depth)
{
	/* A second "on" merely changes the font. */
	bool is_new = !terminal_was_asked_for(vt) ||
		      !framebuffer_is_panel(framebuffer_of(panel, vt));

	if ((!is_new || remember_home(panel, vt, tty)) && remember_depth(panel, depth))
		return is_new;
	if (is_new)
		unlink(terminal_path(ROOT_RECORDS, vt).text);
	errx(1, "cannot go on without that record, which 'console off' needs");
}

static bool has_colours(int framebuffer)
{
	return attribute_number(framebuffer_directory(framebuffer).text, "bits_per_pixel") != 1;
}

/*
 * Linux converts a terminal's attributes when its screen gains or loses colours, but not when it
 * moves to a screen that differs so. Plain text would come out reversed and underlined.
 */
static void convert_attributes(struct panel *panel)
{
	int depth = panel_depth(panel);

	if (!panel_set_depth(panel, depth == 1 ? COLOUR_DEPTH : 1) ||
	    !panel_set_depth(panel, depth))
		err(1, "cannot set the depth of %s", panel->node.text);
}

static void restore_depth(struct panel *panel)
{
	if (depth_is_raised(panel) && !depth_set_when_free(panel, 1))
		err(1, "cannot restore the depth of %s", panel->node.text);
	unlink(raised_depth_file(panel).text);
}

/* A @depth of 0 means any that has colours. */
static void console_on(struct panel *panel, int vt, const char *font_name, int depth)
{
	static struct font font;
	struct winsize size;
	struct panel other;
	bool from_other, leaves_text, was_stopped, is_new, had_colours, found_colours;
	int tty, mode;

	font_load(&font, font_name);
	if (font.width > panel->var.xres || font.height > panel->var.yres)
		errx(1, "a %ux%u font does not fit the panel", font.width, font.height);
	acquire_terminals(panel);
	from_other = take_from_other_panel(panel, vt, &other);
	leaves_text = from_other && vt == active_terminal();
	explain_obstacles(panel, OTHER_DRAWERS);
	tty = open_tty(vt);
	if (!ioctl(tty, KDGETMODE, &mode) && mode != KD_TEXT)
		errx(1, "a graphical program has tty%d; choose another terminal with --vt", vt);

	if (!depth)
		depth = depth_when_free(panel) == 1 ? COLOUR_DEPTH : depth_when_free(panel);
	is_new = remember(panel, vt, tty, depth);

	request_panel(panel);
	was_stopped = framebuffer_of(panel, vt) < 0;
	start_console(panel, vt);
	/* A stopped console had no font to note. */
	if (was_stopped && is_new)
		remember_home(panel, vt, tty);
	had_colours = has_colours(framebuffer_of(panel, vt));
	found_colours = has_colours(panel->number);
	move_terminal(panel, vt, panel->number);
	if (leaves_text)
		panel_wipe(&other);
	if (from_other && !terminal_asked_onto(panel, other.number))
		restore_depth(&other);
	/* Linux draws only the active terminal, and each brings its own depth. */
	if (ioctl(tty, VT_ACTIVATE, vt) || ioctl(tty, VT_WAITACTIVE, vt))
		err(1, "cannot switch to tty%d", vt);
	if (!depth_set_when_free(panel, depth))
		err(1, "cannot set the depth of %s", panel->node.text);
	if (had_colours != found_colours && has_colours(panel->number) == found_colours &&
	    !depth_is_held(panel))
		convert_attributes(panel);
	/* Last, as the new size makes a running program draw itself again, now in colour. */
	if (!font_set(&font, tty) || ioctl(tty, TIOCGWINSZ, &size))
		err(1, "cannot load the font %s on tty%d", font_name, vt);
	close(tty);

	errno = panel_sync(panel);
	if (errno)
		err(1, "%s: the console did not reach the panel", panel->node.text);
	explain_obstacles(panel, DARKNESS);
	printf("tty%d is on %s, with %d columns and %d rows.\n",
	       vt, panel->node.text, size.ws_col, size.ws_row);
}

static void give_font_back(struct font *font, int vt)
{
	int tty = open_tty(vt);

	/* Linux changes no font in graphics mode, which is how run and tune hold a terminal. */
	console_let_draw(vt);
	if (!font_set(font, tty))
		warn("cannot give tty%d its font back", vt);
	close(tty);
}

static void send_home(const struct panel *panel, int vt, int screen)
{
	static struct home home;
	bool known = recall_home(&home, vt);

	if (known && is_other_screen(home.framebuffer))
		screen = home.framebuffer;
	/* With no screen the console is stopped, which drops its fonts. */
	if (screen >= 0) {
		move_terminal(panel, vt, screen);
		if (known && home.font.width)
			give_font_back(&home.font, vt);
	}
	unlink(terminal_path(ROOT_RECORDS, vt).text);
}

/* A terminal that was asked for on another panel, or 0 */
static int other_panels_terminal(const struct panel *panel)
{
	int vt = 0;

	for (int number = 0; number < FB_MAX && !vt; number++)
		if (number != panel->number && framebuffer_is_panel(number))
			vt = terminal_asked_onto(panel, number);
	return vt;
}

static void switch_to(int vt)
{
	int tty = open_tty(vt);

	if (ioctl(tty, VT_ACTIVATE, vt))
		warn("cannot switch to tty%d", vt);
	close(tty);
}

static void console_off(struct panel *panel, int only_vt)
{
	int screen = first_other_screen(), active = active_vt();
	/* With no monitor, stopping the console would stop it on the other panel too. */
	int neighbour = screen < 0 ? other_panels_terminal(panel) : 0;
	bool was_showing = false, moved = false, some_stay = false, shows_holder;

	acquire_terminals(panel);
	if (neighbour)
		screen = framebuffer_of(panel, neighbour);
	/* The console can only be stopped as a whole. */
	if (screen < 0 && terminal_is_on(panel, only_vt))
		only_vt = 0;
	shows_holder = depth_is_held(panel) && !console_draws(panel);
	if (console_is_on(panel) && (!only_vt || only_vt == active))
		request_panel(panel);
	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++) {
		if (framebuffer_of(panel, vt) != panel->number)
			continue;
		if (only_vt && vt != only_vt) {
			some_stay = true;
			continue;
		}
		send_home(panel, vt, screen);
		was_showing |= vt == active;
		moved = true;
	}
	if (moved && screen < 0)
		bind_fbcon(false);
	if (was_showing && neighbour)
		switch_to(neighbour);
	if (!some_stay)
		restore_depth(panel);
	if (was_showing && !shows_holder) {
		/* A console that had blanked is no longer there to wake the panel. */
		panel_unblank(panel);
		panel_write(panel, NULL);
	}

	if (!moved)
		printf("The terminal was not on %s.\n", panel->node.text);
	else if (screen < 0)
		puts("There is no other screen, so the framebuffer console is now stopped.");
}

int command_console(const struct request *request)
{
	bool off = request->operand && !strcmp(request->operand, "off");
	struct panel panel;

	if (request->operand && !off && strcmp(request->operand, "on"))
		errx(EXIT_USAGE, "console takes 'on' or 'off', not '%s'", request->operand);
	open_to_draw(&panel, request->device);
	if (geteuid())
		errx(1, "only root can move the console; use sudo");

	if (off)
		console_off(&panel, request->vt);
	else
		console_on(&panel, request->vt ?: active_vt(), request->font, request->depth);
	return 0;
}
