// SPDX-License-Identifier: GPL-2.0-only
/* Finds the framebuffer, and moves pictures in and out at its depth and bit order. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#include "panel/node.h"
#include "panel/panel.h"

#define ATTRIBUTE_LINKS "/run/st7920"
#define STATE_DIRECTORY "/var/lib/st7920fb"
/* Another program may change the depth at any moment. */
#define DEPTH_TRIES 5

static struct path numbered(const char *prefix, int number)
{
	struct path path;

	snprintf(path.text, sizeof(path.text), "%s%d", prefix, number);
	return path;
}

struct path framebuffer_directory(int number)
{
	return numbered("/sys/class/graphics/fb", number);
}

static bool is_node_of(const char *path, int number)
{
	struct stat node;

	return !stat(path, &node) && S_ISCHR(node.st_mode) &&
	       node.st_rdev == makedev(FB_MAJOR, number);
}

struct path framebuffer_node(int number)
{
	struct path node = numbered("/dev/fb", number);
	glob_t others = {};

	if (is_node_of(node.text, number))
		return node;
	node.text[0] = '\0';
	glob("{" STABLE_NAME ",/dev/fb}[0-9]*", GLOB_BRACE, NULL, &others);
	for (size_t i = 0; i < others.gl_pathc && !node.text[0]; i++)
		if (is_node_of(others.gl_pathv[i], number))
			snprintf(node.text, sizeof(node.text), "%s", others.gl_pathv[i]);
	globfree(&others);
	return node;
}

bool framebuffer_is_panel(int number)
{
	return attribute_is(framebuffer_directory(number).text, "name", PANEL_ID);
}

/* A container sees all of the machine's panels in /sys, and has nodes only for its own. */
static struct path only_panel(void)
{
	struct path found = {};
	bool lacks_node = false;

	for (int number = 0; number < FB_MAX; number++) {
		struct path node;

		if (!framebuffer_is_panel(number))
			continue;
		node = framebuffer_node(number);
		if (!node.text[0])
			lacks_node = true;
		else if (found.text[0])
			errx(1, "%s and %s are both panels; choose with --device", found.text,
			     node.text);
		else
			found = node;
	}
	if (!found.text[0] && lacks_node)
		errx(1, "the panel has no node in /dev; a container needs --device %s0",
		     STABLE_NAME);
	if (!found.text[0])
		errx(1, "no ST7920 panel found; 'st7920ctl doctor' says why");
	return found;
}

bool panel_may_set(const struct panel *panel)
{
	return !access(path_join(panel->controls.text, "reinit").text, W_OK);
}

/* Where /sys is read-only, the panel's own folder may have been passed in. */
static void find_controls(struct panel *panel)
{
	glob_t folders;

	panel->controls = panel->attributes;
	if (panel_may_set(panel) || errno != EROFS)
		return;
	folders = path_list(ATTRIBUTE_LINKS, "*");
	for (size_t i = 0; i < folders.gl_pathc; i++)
		if (path_exists(folders.gl_pathv[i], numbered("graphics/fb", panel->number).text))
			snprintf(panel->controls.text, PATH_MAX, "%s", folders.gl_pathv[i]);
	globfree(&folders);
}

struct path device_path(const char *device)
{
	bool is_number = *device && !device[strspn(device, "0123456789")];
	struct path path;

	snprintf(path.text, sizeof(path.text), "%s%s", is_number ? STABLE_NAME : "", device);
	return path;
}

void panel_open(struct panel *panel, const char *device, int open_flags)
{
	const char *node = panel->node.text;
	struct stat status;

	panel->node = device ? device_path(device) : only_panel();
	panel->fd = open(node, open_flags | O_NONBLOCK | O_NOCTTY);
	if (panel->fd < 0 && errno == EACCES)
		errx(1, "%s: permission denied; join the group 'video' or use sudo", node);
	if (panel->fd < 0 || fstat(panel->fd, &status))
		err(1, "%s", node);
	if (ioctl(panel->fd, FBIOGET_FSCREENINFO, &panel->fix))
		errx(1, "%s is not a framebuffer", node);
	if (strncmp(panel->fix.id, PANEL_ID, sizeof(panel->fix.id)))
		errx(1, "%s is '%.16s', not an ST7920 panel", node, panel->fix.id);

	panel->number = minor(status.st_rdev);
	panel->attributes = path_join(framebuffer_directory(panel->number).text, "device");
	find_controls(panel);
	panel_refresh(panel);
}

static bool read_format(struct panel *panel)
{
	return !ioctl(panel->fd, FBIOGET_VSCREENINFO, &panel->var) &&
	       !ioctl(panel->fd, FBIOGET_FSCREENINFO, &panel->fix);
}

void panel_refresh(struct panel *panel)
{
	if (!read_format(panel))
		err(1, "%s", panel->node.text);
	panel->msb_first = attribute_is(panel->attributes.text, "bit_order", "msb");
}

int panel_depth(const struct panel *panel)
{
	struct fb_var_screeninfo var;

	return ioctl(panel->fd, FBIOGET_VSCREENINFO, &var) ? 0 : var.bits_per_pixel;
}

bool panel_is_gone(const struct panel *panel)
{
	return !panel_depth(panel);
}

void panel_unblank(const struct panel *panel)
{
	ioctl(panel->fd, FBIOBLANK, FB_BLANK_UNBLANK);
}

bool panel_set_depth(struct panel *panel, int depth)
{
	panel->var.bits_per_pixel = depth;
	/* Each terminal keeps a depth of its own, and sets it when it becomes active. */
	panel->var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL;
	return !ioctl(panel->fd, FBIOPUT_VSCREENINFO, &panel->var) &&
	       !ioctl(panel->fd, FBIOGET_FSCREENINFO, &panel->fix);
}

static uint8_t bit_mask(const struct panel *panel, int x)
{
	return panel->msb_first ? 0x80 >> x % 8 : 1 << x % 8;
}

static unsigned int channel(uint32_t pixel, const struct fb_bitfield *field)
{
	uint32_t maximum = (1U << field->length) - 1;

	return (pixel >> field->offset & maximum) * WHITE / maximum;
}

static uint8_t grey_at(const struct panel *panel, const uint8_t *row, int x)
{
	const struct fb_var_screeninfo *var = &panel->var;
	uint32_t pixel;

	if (var->bits_per_pixel == 1)
		return row[x / 8] & bit_mask(panel, x) ? WHITE : BLACK;
	if (var->bits_per_pixel == 8)
		return row[x];
	pixel = var->bits_per_pixel == 16 ? ((const uint16_t *)row)[x] : ((const uint32_t *)row)[x];
	if (!pixel)
		return BLACK;
	return luminance(channel(pixel, &var->red), channel(pixel, &var->green),
			 channel(pixel, &var->blue));
}

static void set_dot(const struct panel *panel, uint8_t *frame, int x, int y, bool on)
{
	uint8_t *row = frame + y * panel->fix.line_length;
	int pixel_size = panel->var.bits_per_pixel / 8;

	if (pixel_size)
		memset(row + x * pixel_size, on ? 0xff : 0, pixel_size);
	else if (on)
		row[x / 8] |= bit_mask(panel, x);
	else
		row[x / 8] &= ~bit_mask(panel, x);
}

/* Whether a read or write of a whole frame met the depth that it was meant for */
static bool went_through(const struct panel *panel, ssize_t count)
{
	if (count < 0)
		return false;
	errno = EAGAIN;
	return count == (ssize_t)(panel->fix.line_length * panel->var.yres) &&
	       panel_depth(panel) == (int)panel->var.bits_per_pixel;
}

bool panel_look(const struct panel *panel, struct sight *sight)
{
	struct panel now = *panel;

	for (int tries = 0; tries < DEPTH_TRIES && read_format(&now); tries++) {
		sight->depth = now.var.bits_per_pixel;
		sight->size = now.fix.line_length * now.var.yres;
		sight->frame = allocate(sight->size);
		if (!went_through(&now, pread(now.fd, sight->frame, sight->size, 0))) {
			free(sight->frame);
			continue;
		}
		sight->picture = picture_new(now.var.xres, now.var.yres, false);
		for (int y = 0; y < sight->picture.height; y++)
			for (int x = 0; x < sight->picture.width; x++)
				*picture_at(&sight->picture, x, y) =
					grey_at(&now, sight->frame + y * now.fix.line_length, x);
		return true;
	}
	return false;
}

void sight_free(struct sight *sight)
{
	free(sight->picture.pixels);
	free(sight->frame);
}

struct picture panel_read(const struct panel *panel)
{
	struct sight sight;

	if (!panel_look(panel, &sight))
		err(1, "cannot read %s", panel->node.text);
	free(sight.frame);
	return sight.picture;
}

bool panel_amend(const struct panel *panel, const struct sight *sight,
		 const struct picture *picture)
{
	size_t first = 0, end = sight->size;
	struct panel now = *panel;
	uint8_t *frame, *again;
	bool done;

	if (!read_format(&now) || now.fix.line_length * now.var.yres != sight->size)
		return false;
	frame = memcpy(allocate(sight->size), sight->frame, sight->size);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			if (*picture_at(picture, x, y) != *picture_at(&sight->picture, x, y))
				set_dot(&now, frame, x, y, *picture_at(picture, x, y));
	while (first < end && frame[first] == sight->frame[first])
		first++;
	while (first < end && frame[end - 1] == sight->frame[end - 1])
		end--;

	/* All is ready, so that the least time passes between this look and the write. */
	again = allocate(sight->size);
	done = pread(now.fd, again, sight->size, 0) == (ssize_t)sight->size &&
	       !memcmp(again, sight->frame, sight->size) &&
	       pwrite(now.fd, frame + first, end - first, first) == (ssize_t)(end - first);
	free(again);
	free(frame);
	return done;
}

int panel_sync(const struct panel *panel)
{
	uint32_t screen = 0;

	return ioctl(panel->fd, FBIO_WAITFORVSYNC, &screen) ? errno : 0;
}

static void panel_wait(const struct panel *panel)
{
	int error = panel_sync(panel);

	if (error)
		errx(1, "%s: the picture did not reach the panel: %s",
		     panel->node.text, strerror(error));
}

/* NULL is an empty picture. */
static bool store(const struct panel *panel, const struct picture *picture)
{
	struct panel now = *panel;
	bool done = false;

	for (int tries = 0; tries < DEPTH_TRIES && !done && read_format(&now); tries++) {
		size_t size = now.fix.line_length * now.var.yres;
		uint8_t *frame = allocate(size);

		for (int y = 0; picture && y < picture->height; y++)
			for (int x = 0; x < picture->width; x++)
				if (*picture_at(picture, x, y) != BLACK)
					set_dot(&now, frame, x, y, true);
		done = went_through(&now, pwrite(now.fd, frame, size, 0));
		free(frame);
	}
	return done;
}

void panel_store(const struct panel *panel, const struct picture *picture)
{
	if (!store(panel, picture))
		err(1, "cannot write %s", panel->node.text);
}

bool panel_wipe(const struct panel *panel)
{
	return store(panel, NULL);
}

void panel_write(const struct panel *panel, const struct picture *picture)
{
	panel_store(panel, picture);
	panel_wait(panel);
}

double panel_time_write(const struct panel *panel, const struct picture *picture)
{
	struct timespec start, end;

	/* NTP does not slew this clock. */
	clock_gettime(CLOCK_MONOTONIC_RAW, &start);
	panel_write(panel, picture);
	clock_gettime(CLOCK_MONOTONIC_RAW, &end);
	return end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9;
}

struct path panel_counters(const char *attributes)
{
	return path_join("/sys/kernel/debug/" PANEL_ID,
			 basename(path_resolve(attributes, ".").text));
}

struct path findings_file(const char *attributes)
{
	char name[NAME_MAX + 1];

	snprintf(name, sizeof(name), "tune-%.200s", basename(path_resolve(attributes, ".").text));
	return path_join(STATE_DIRECTORY, name);
}

bool panel_is_on_its_side(const struct panel *panel)
{
	return node_cell(panel->attributes.text, "of_node/rotation") % 180 == 90;
}

static void cannot_set(const struct panel *panel, const char *attribute)
{
	if (errno == EACCES)
		errx(1, "%s/%s: permission denied; join the group 'video' or use sudo",
		     panel->controls.text, attribute);
	if (errno == EROFS)
		errx(1, "cannot change '%s', as /sys is read-only here; pass in %s/N, writable",
		     attribute, ATTRIBUTE_LINKS);
	err(1, "%s/%s", panel->controls.text, attribute);
}

void panel_set(const struct panel *panel, const char *attribute, const char *value)
{
	if (panel_is_gone(panel))
		err(1, "%s", panel->node.text);
	if (!attribute_write(panel->controls.text, attribute, value))
		cannot_set(panel, attribute);
}

/* Whether it holds just @value, but for white space round it */
static bool holds_only(const struct panel *panel, const char *attribute, const char *value)
{
	static const char space[] = "\n\f ";
	char text[4096], *rest;

	attribute_read(panel->attributes.text, attribute, text, sizeof(text));
	rest = text + strspn(text, space);
	if (!strncmp(rest, value, strcspn(value, space)))
		rest += strcspn(value, space);
	return !rest[strspn(rest, space)];
}

bool panel_has_text(const struct panel *panel)
{
	return !holds_only(panel, "text", "") || !holds_only(panel, "cursor", "off");
}

/* What is so already needs no right to change it. */
static void reset(const struct panel *panel, const char *attribute, const char *value)
{
	if (panel_may_set(panel) || !holds_only(panel, attribute, value))
		panel_set(panel, attribute, value);
}

void panel_clear(const struct panel *panel)
{
	panel_store(panel, NULL);
	reset(panel, "text", "\f");
	reset(panel, "cursor", "off");
	reset(panel, "reverse", "\n");
	reset(panel, "scroll", "0");
	reset(panel, "shift", "0");
	panel_wait(panel);
}

void panel_show_graphics(const struct panel *panel)
{
	if (attribute_is(panel->attributes.text, "mode", "text"))
		panel_set(panel, "mode", "mixed");
}
