// SPDX-License-Identifier: GPL-2.0-only
/* Takes the panel for the trials, and puts back all that they change. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "borrow.h"

/* In the order of restoring: the pace first, and what lets the rest be seen last. */
static struct setting {
	const char *name;
	const char *for_trials;	/* NULL: each trial sets it */
	bool present;		/* an older driver lacks some */
	char value[2048];
} settings[] = {
	{ .name = "write_time_ns" },
	{ .name = "switch_time_ns" },
	{ .name = "charset" },
	{ .name = "font" },
	{ .name = "line0" },
	{ .name = "invert", .for_trials = "0" },
	{ .name = "reverse", .for_trials = "\n" },
	{ .name = "scroll", .for_trials = "0" },
	{ .name = "shift", .for_trials = "0" },
	{ .name = "update_mode", .for_trials = "direct" },
	{ .name = "scrub_interval_ms", .for_trials = "0" },
	{ .name = "mode", .for_trials = "graphics" },
	{ .name = "sleep", .for_trials = "0" },
};

static const struct panel *borrowed;
static void *frame;
static ssize_t frame_size;

static struct setting *find_setting(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (!strcmp(settings[i].name, name))
			return &settings[i];
	abort();
}

void borrow_panel(const struct panel *panel)
{
	const char *attributes = panel->attributes.text;

	if (access(path_join(attributes, "reinit").text, W_OK))
		errx(1, "you may not change the settings of %s; use sudo", panel->node.text);

	frame_size = panel->fix.line_length * panel->var.yres;
	frame = allocate(frame_size);
	errno = EAGAIN;
	if (pread(panel->fd, frame, frame_size, 0) != frame_size)
		err(1, "cannot read %s", panel->node.text);
	for (struct setting *it = settings; it < settings + ARRAY_SIZE(settings); it++)
		it->present = attribute_line(attributes, it->name, it->value, sizeof(it->value));

	borrowed = panel;
	for (struct setting *it = settings; it < settings + ARRAY_SIZE(settings); it++)
		if (it->for_trials)
			panel_set(panel, it->name, it->for_trials);
}

const char *borrowed_value(const char *attribute)
{
	return find_setting(attribute)->value;
}

void keep_value(const char *attribute, const char *value)
{
	struct setting *setting = find_setting(attribute);

	snprintf(setting->value, sizeof(setting->value), "%s", value);
}

/* One that is unchanged is left alone: a row read back has lost its escapes. */
static void restore(const char *attributes, const struct setting *setting)
{
	char now[sizeof(setting->value)];

	attribute_line(attributes, setting->name, now, sizeof(now));
	if (setting->present && strcmp(now, setting->value))
		attribute_write(attributes, setting->name, *setting->value ? setting->value : "\n");
}

void give_back_panel(void)
{
	const struct panel *panel = borrowed;

	if (!panel)
		return;
	borrowed = NULL;

	/* The driver keeps a value even if the bus fails, and reinit will report that. */
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		restore(panel->attributes.text, &settings[i]);
	if (pwrite(panel->fd, frame, frame_size, 0) != frame_size ||
	    !attribute_write(panel->attributes.text, "reinit", "1"))
		warn("cannot put the picture back on %s", panel->node.text);
	free(frame);
}
