// SPDX-License-Identifier: GPL-2.0-only
/* Finds the framebuffer, and moves pictures in and out at its depth and bit order. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#include "node.h"
#include "panel.h"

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

struct path framebuffer_node(int number)
{
	return numbered("/dev/fb", number);
}

bool framebuffer_is_panel(int number)
{
	return attribute_is(framebuffer_directory(number).text, "name", PANEL_ID);
}

static int only_panel(void)
{
	int found = -1;

	for (int number = 0; number < FB_MAX; number++) {
		if (!framebuffer_is_panel(number))
			continue;
		if (found >= 0)
			errx(1, "/dev/fb%d and /dev/fb%d are both panels; choose with --device",
			     found, number);
		found = number;
	}
	if (found < 0)
		errx(1, "no ST7920 panel found; 'st7920ctl doctor' says why");
	return found;
}

void panel_open(struct panel *panel, const char *node, int open_flags)
{
	struct stat status;

	if (node)
		snprintf(panel->node.text, sizeof(panel->node.text), "%s", node);
	else
		panel->node = framebuffer_node(only_panel());
	node = panel->node.text;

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
	panel_refresh(panel);
}

void panel_refresh(struct panel *panel)
{
	if (ioctl(panel->fd, FBIOGET_FSCREENINFO, &panel->fix) ||
	    ioctl(panel->fd, FBIOGET_VSCREENINFO, &panel->var))
		err(1, "%s", panel->node.text);
	panel->msb_first = attribute_is(panel->attributes.text, "bit_order", "msb");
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
	return luminance(channel(pixel, &var->red), channel(pixel, &var->green),
			 channel(pixel, &var->blue));
}

struct picture panel_read(const struct panel *panel)
{
	struct picture picture = picture_new(panel->var.xres, panel->var.yres, false);
	ssize_t size = panel->fix.line_length * picture.height;
	uint8_t *frame = allocate(size);

	/* A short count sets no error, and means that the depth changed under us. */
	errno = EAGAIN;
	if (pread(panel->fd, frame, size, 0) != size)
		err(1, "cannot read %s", panel->node.text);
	for (int y = 0; y < picture.height; y++)
		for (int x = 0; x < picture.width; x++)
			*picture_at(&picture, x, y) =
				grey_at(panel, frame + y * panel->fix.line_length, x);
	free(frame);
	return picture;
}

int panel_sync(const struct panel *panel)
{
	uint32_t screen = 0;

	return ioctl(panel->fd, FBIO_WAITFORVSYNC, &screen) ? errno : 0;
}

void panel_wait(const struct panel *panel)
{
	int error = panel_sync(panel);

	if (error)
		errx(1, "%s: the picture did not reach the panel: %s",
		     panel->node.text, strerror(error));
}

void panel_store(const struct panel *panel, const struct picture *picture)
{
	ssize_t size = panel->fix.line_length * picture->height;
	int pixel_size = panel->var.bits_per_pixel / 8;
	uint8_t *frame = allocate(size);

	for (int y = 0; y < picture->height; y++) {
		uint8_t *row = frame + y * panel->fix.line_length;

		for (int x = 0; x < picture->width; x++) {
			if (*picture_at(picture, x, y) == BLACK)
				continue;
			if (pixel_size)
				memset(row + x * pixel_size, 0xff, pixel_size);
			else
				row[x / 8] |= bit_mask(panel, x);
		}
	}

	errno = EAGAIN;
	if (pwrite(panel->fd, frame, size, 0) != size)
		err(1, "cannot write %s", panel->node.text);
	free(frame);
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

bool panel_is_on_its_side(const struct panel *panel)
{
	return node_cell(panel->attributes.text, "of_node/rotation") % 180 == 90;
}

void panel_set(const struct panel *panel, const char *attribute, const char *value)
{
	if (attribute_write(panel->attributes.text, attribute, value))
		return;
	if (errno == EACCES)
		errx(1, "%s/%s: permission denied; join the group 'video' or use sudo",
		     panel->attributes.text, attribute);
	err(1, "%s/%s", panel->attributes.text, attribute);
}

void panel_clear(const struct panel *panel)
{
	struct picture blank = picture_new(panel->var.xres, panel->var.yres, false);

	panel_set(panel, "text", "\f");
	panel_set(panel, "cursor", "off");
	panel_set(panel, "reverse", "\n");
	panel_set(panel, "scroll", "0");
	panel_set(panel, "shift", "0");
	panel_write(panel, &blank);
	free(blank.pixels);
}
