/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_PANEL_H
#define ST7920CTL_PANEL_H

#include <linux/fb.h>

#include "base/path.h"
#include "picture/picture.h"

#define PANEL_ID "st7920fb"
#define STABLE_NAME "/dev/st7920-"
#define DATASHEET_WRITE_TIME_NS 72000

struct panel {
	struct path node;	/* in /dev */
	struct path attributes;	/* in /sys */
	struct path controls;	/* the same, or where a container has them writable */
	int fd;
	int number;		/* the N of fbN */
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	bool msb_first;
};

/* The framebuffer at one moment */
struct sight {
	struct picture picture;
	uint8_t *frame;
	size_t size;
	int depth;
};

struct path framebuffer_directory(int number);
/* /dev/fbN, or the name that a container has for it. Empty if it has none. */
struct path framebuffer_node(int number);
bool framebuffer_is_panel(int number);

/* What --device stands for: a bare number N is /dev/st7920-N. */
struct path device_path(const char *device);

/* These end the program with a message if they fail. A NULL device means the only panel. */
void panel_open(struct panel *panel, const char *device, int open_flags);
/* Learns of a depth or bit order that another program has set. */
void panel_refresh(struct panel *panel);
struct picture panel_read(const struct panel *panel);
/* Takes a dithered picture of the panel's size, or NULL for none, and waits for the glass. */
void panel_write(const struct panel *panel, const struct picture *picture);
/* The same, without the wait */
void panel_store(const struct panel *panel, const struct picture *picture);
/* Returns the seconds that panel_write() takes. */
double panel_time_write(const struct panel *panel, const struct picture *picture);
void panel_set(const struct panel *panel, const char *attribute, const char *value);
/* Wipes both layers, and what marks or moves them: cursor, reverse, scroll and shift. */
void panel_clear(const struct panel *panel);
/* Leaves a "mode" that hides the framebuffer. */
void panel_show_graphics(const struct panel *panel);

/* The rest never end the program. These three return false if they fail. */
bool panel_look(const struct panel *panel, struct sight *sight);
/* Changes the dots that differ from @sight, unless the framebuffer has changed since. */
bool panel_amend(const struct panel *panel, const struct sight *sight,
		 const struct picture *picture);
/* The framebuffer alone. It does not wait for the glass. */
bool panel_wipe(const struct panel *panel);
void sight_free(struct sight *sight);
/* Or a cursor */
bool panel_has_text(const struct panel *panel);
bool panel_may_set(const struct panel *panel);
/* Since it was opened. Its number, and so its paths, may now be another screen's. */
bool panel_is_gone(const struct panel *panel);
/* Lights a panel that was blanked. */
void panel_unblank(const struct panel *panel);
/* The depth now, which a switch of terminals can change. 0 if the panel is gone. */
int panel_depth(const struct panel *panel);
/* For the panel's terminals too. Returns false with errno set if it fails. */
bool panel_set_depth(struct panel *panel, int depth);

/* Its folder in debugfs, which only root can read. */
struct path panel_counters(const char *attributes);
/* Where tune leaves its findings, and report reads them */
struct path findings_file(const char *attributes);
bool panel_is_on_its_side(const struct panel *panel);
/* Returns 0 once the glass is up to date, or the bus's error number. */
int panel_sync(const struct panel *panel);

#endif
