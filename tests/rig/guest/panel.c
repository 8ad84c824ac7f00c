// SPDX-License-Identifier: GPL-2.0-only
/* Drawing on a bound panel, and its attributes. */

#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "panel.h"

const char *attr_path(const struct panel *panel, const char *name)
{
	return format("/sys/class/graphics/%s/device/%s", panel->fb_name, name);
}

int attr_try(const struct panel *panel, const char *name, const char *value)
{
	return try_write(attr_path(panel, name), value);
}

void attr_set(const struct panel *panel, const char *name, const char *value)
{
	write_file(attr_path(panel, name), value);
}

void attr_append(const struct panel *panel, const char *name, const char *text)
{
	int fd = open(attr_path(panel, name), O_WRONLY | O_APPEND);

	if (write(fd, text, strlen(text)) != strlen(text))
		fail("cannot append to %s: %m", name);
	close(fd);
}

const char *attr_get(const struct panel *panel, const char *name)
{
	return read_file(attr_path(panel, name));
}

unsigned long panel_counter(const struct panel *panel, const char *name)
{
	return atol(read_file(format("/sys/kernel/debug/st7920fb/%s/%s",
				     strrchr(panel->device, '/') + 1, name)));
}

/* Of the driver and of the emulated chip alike */
void panel_set_pace(const struct panel *panel, u32 write_ns, u32 switch_ns)
{
	/* On the way, the driver may repaint at a mixture of the two paces. */
	emu_set_pace(panel->name, 0, 0);
	attr_set(panel, "write_time_ns", format("%u", write_ns));
	attr_set(panel, "switch_time_ns", format("%u", switch_ns));
	sleep_ms(2);
	emu_set_pace(panel->name, write_ns, switch_ns);
}

void panel_set_depth(struct panel *panel, unsigned int depth)
{
	panel->var.bits_per_pixel = depth;
	if (ioctl(panel->fb, FBIOPUT_VSCREENINFO, &panel->var) ||
	    ioctl(panel->fb, FBIOGET_FSCREENINFO, &panel->fix))
		fail("cannot set %u bpp: %m", depth);
	panel->layout.depth = panel->var.bits_per_pixel;
	panel->layout.pitch = panel->fix.line_length;
}

void panel_set_bit_order(struct panel *panel, bool msb_first)
{
	attr_set(panel, "bit_order", msb_first ? "msb" : "lsb");
	panel->layout.msb_first = msb_first;
}

const u8 *panel_frame(const struct panel *panel, size_t *size)
{
	static u8 frame[256 * 64 * 4];

	wanted_encode(&panel->wanted, &panel->layout, frame);
	*size = panel->layout.pitch * panel->wanted.yres;
	return frame;
}

void panel_write(const struct panel *panel)
{
	size_t size;
	const u8 *frame = panel_frame(panel, &size);

	if (pwrite(panel->fb, frame, size, 0) != size)
		fail("cannot write a frame: %m");
}

void panel_sync(const struct panel *panel)
{
	if (fsync(panel->fb))
		fail("fsync: %m");
}

u8 *panel_map(const struct panel *panel)
{
	u8 *memory = mmap(NULL, panel->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			  panel->fb, 0);

	if (memory == MAP_FAILED)
		fail("mmap: %m");
	return memory;
}

void job_wait_for_vsync(void *panel)
{
	u32 screen = 0;

	ioctl(((struct panel *)panel)->fb, FBIO_WAITFORVSYNC, &screen);
	usleep(100);
}

void job_blank_and_unblank(void *panel)
{
	ioctl(((struct panel *)panel)->fb, FBIOBLANK, FB_BLANK_POWERDOWN);
	sleep_ms(random_below(50));
	ioctl(((struct panel *)panel)->fb, FBIOBLANK, FB_BLANK_UNBLANK);
	sleep_ms(random_below(200));
}

static struct glass seen, expected;

static bool shows_wanted_dots(const struct panel *panel)
{
	emu_glass(panel->name, &seen, false);
	wanted_render(&panel->wanted, &expected);
	return glass_equal(&seen, &expected);
}

void panel_expect(const struct panel *panel)
{
	const struct emu_state *state = emu_state(panel->name);
	u32 quirks = state->panel.chip.quirks;
	const char *objection;

	/* The emulated SPI controller delivers a whole transfer before it ends. */
	if (state->panel.chip.last_write_at > state->now)
		fail("a transfer is still on the wire");

	objection = emu_objection(panel->name);
	if (objection)
		fail("violation, with quirks %#x: %s", quirks, objection);
	if (shows_wanted_dots(panel))
		return;

	glass_print_difference(&seen, &expected);
	fail("the glass is wrong, with quirks %#x", quirks);
}

bool panel_is_right(const struct panel *panel)
{
	emu_set(panel->name, "forgive", 1);
	return shows_wanted_dots(panel) && !emu_objection(panel->name);
}

void panel_scrub_once(const struct panel *panel)
{
	attr_set(panel, "scrub_interval_ms", "1000");
	sleep_ms(1100);
	attr_set(panel, "scrub_interval_ms", "0");
}

void panel_show(const struct panel *panel)
{
	panel_write(panel);
	panel_sync(panel);
	panel_expect(panel);
}

void panel_show_noise(struct panel *panel)
{
	wanted_noise(&panel->wanted);
	panel_show(panel);
}

static void apply_text(const struct panel *panel)
{
	const struct wanted *wanted = &panel->wanted;
	unsigned int rows = wanted->height / 16;
	char text[512] = "";

	if (one_in(2)) {
		for (unsigned int row = 0; row < rows; row++)
			attr_set(panel, format("line%u", row), format("%s\n", wanted->utf8[row]));
		return;
	}

	for (unsigned int row = 0; row < rows; row++)
		strcat(text, format("%s\n", wanted->utf8[row]));
	attr_set(panel, "text", text);
}

static const char *row_list(unsigned int rows)
{
	const char *list = "\n";

	for (unsigned int row = 0; row < 4; row++)
		if (rows & BIT(row))
			list = format("%u%s%s", row, list[1] ? "," : "", list);
	return list;
}

void panel_apply(struct panel *panel, enum change change)
{
	const char *const modes[] = { "mixed", "graphics", "text" };
	const struct wanted *wanted = &panel->wanted;

	switch (change) {
	case CHANGE_ROW:
		return apply_text(panel);
	case CHANGE_GLYPHS:
		if (try_write_bytes(attr_path(panel, "glyphs"), wanted->glyphs, 128))
			fail("cannot write glyphs");
		return;
	case CHANGE_CURSOR:
		return attr_set(panel, "cursor", !wanted->underline ? "off" :
				format("%u %u", wanted->cursor_row, wanted->cursor_cell));
	case CHANGE_MODE:
		return attr_set(panel, "mode", modes[wanted->mode]);
	case CHANGE_REVERSE:
		return attr_set(panel, "reverse", row_list(wanted->reversed));
	case CHANGE_SCROLL:
		return attr_set(panel, "scroll", format("%u", wanted->scroll));
	case CHANGE_SHIFT:
		return attr_set(panel, "shift", format("%u", wanted->shift));
	case CHANGE_INVERT:
		return attr_set(panel, "invert", format("%u", wanted->invert));
	case CHANGE_SLEEP:
		return attr_set(panel, "sleep", format("%u", wanted->sleep));
	case CHANGE_BLANK:
		if (ioctl(panel->fb, FBIOBLANK,
			  wanted->blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK))
			fail("FBIOBLANK: %m");
		return panel_sync(panel);
	default:
		panel_write(panel);
		panel_sync(panel);
	}
}

void panel_change(struct panel *panel, enum change change)
{
	wanted_change(&panel->wanted, change);
	panel_apply(panel, change);
	panel_expect(panel);
}
