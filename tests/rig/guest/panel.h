/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as a program uses it, beside what it should be showing. */
#ifndef GUEST_PANEL_H
#define GUEST_PANEL_H

#include <linux/fb.h>

#include "rig/support/check.h"
#include "rig/support/reference.h"
#include "emulator.h"
#include "system.h"

struct panel {
	char name[32];		/* see selftests/panels */
	char device[128];	/* in sysfs */
	char driver[64];
	char fb_name[8];
	int fb;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	struct pixel_format layout;
	struct wanted wanted;
};

bool bus_is(const char *prefix);

static inline bool bus_has_backpack(void)
{
	return bus_is("pcf8574") || bus_is("mcp23017");
}

/* The name of a panel whose bus can report an error, or NULL */
const char *fallible_panel(void);

/* Undoes all that a test may have done to the guest. The harness calls it before each. */
void start_clean(void);
void unbind_all_panels(void);

/* Unbinds every panel, and finds this one newly powered, with random RAM and quirks. */
struct panel *panel_cold(const char *name);
/* The same, leaving the others alone */
struct panel *panel_another(const char *name);
int panel_try_bind(struct panel *panel);
/* Binds, opens the framebuffer, and wants the defaults. The console may be on it. */
void panel_bind(struct panel *panel);
void panel_open(struct panel *panel);
void panel_unbind(struct panel *panel);
/* Cold, bound and blank, with no console */
struct panel *panel_start(const char *name);
/* The same, with a picture, text and glyphs */
struct panel *panel_start_busy(const char *name);

void set_autoprobe(bool on);
/* Binds no panel. */
void load_driver(void);

void console_detach(void);
void console_print(const char *text);

const char *attr_path(const struct panel *panel, const char *name);
int attr_try(const struct panel *panel, const char *name, const char *value);
void attr_set(const struct panel *panel, const char *name, const char *value);
/* In one write() */
void attr_append(const struct panel *panel, const char *name, const char *text);
const char *attr_get(const struct panel *panel, const char *name);
unsigned long panel_counter(const struct panel *panel, const char *name);
void panel_set_pace(const struct panel *panel, u32 write_ns, u32 switch_ns);
void panel_set_depth(struct panel *panel, unsigned int depth);
void panel_set_bit_order(struct panel *panel, bool msb_first);

/* The wanted picture in the framebuffer's format. It lasts until the next call. */
const u8 *panel_frame(const struct panel *panel, size_t *size);
void panel_write(const struct panel *panel);
void panel_sync(const struct panel *panel);
u8 *panel_map(const struct panel *panel);
/* For repeat_in_background(), with a panel. Failure is no matter to them. */
void job_wait_for_vsync(void *panel);
void job_blank_and_unblank(void *panel);
/* Writes the wanted picture, waits for it, and checks the glass. */
void panel_show(const struct panel *panel);
void panel_show_noise(struct panel *panel);
/* Fails unless the glass is as wanted now, with no violation so far. */
void panel_expect(const struct panel *panel);
/* The same as a question. What noise did to the chip is not the driver's violation. */
bool panel_is_right(const struct panel *panel);
void panel_scrub_once(const struct panel *panel);
/* Sends what @change changed in @panel->wanted, and waits for the glass. */
void panel_apply(struct panel *panel, enum change change);
void panel_change(struct panel *panel, enum change change);

#endif /* GUEST_PANEL_H */
