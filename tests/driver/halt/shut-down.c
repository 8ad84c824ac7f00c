// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage, in a guest: shut-down poweroff|halt|reboot
 * Gives the panels their halt_text, prints what each should show, and shuts down.
 */

#include <stdlib.h>
#include <sys/reboot.h>
#include <unistd.h>

#include "rig/guest/panel.h"
#include "rig/support/font.h"

static bool reboots;

/* Leaves @panel->wanted with no more than the reference knows to apply after a halt. */
static void want_only_text(struct panel *panel)
{
	struct wanted *wanted = &panel->wanted, before = *wanted;

	wanted_init(wanted, before.width, before.height, before.rotation);
	wanted->turned = before.turned;
	wanted->invert = before.invert;
	memcpy(wanted->glyphs, before.glyphs, sizeof(wanted->glyphs));
	wanted->sleep = reboots;
}

static void print_wanted(struct panel *panel, unsigned int at_shutdown)
{
	static struct glass glass;
	char *pbm;
	size_t size;
	FILE *file = open_memstream(&pbm, &size);

	wanted_render(&panel->wanted, &glass);
	glass_write_pbm(&glass, file);
	fclose(file);

	printf("pins-%s wanted ", panel->name);
	for (size_t i = 0; i < size; i++)
		printf("%02x", pbm[i]);
	printf("\n");
	emu_set(panel->name, "at_shutdown", at_shutdown);
}

static void job_draw_on(void *panel)
{
	wanted_noise(&((struct panel *)panel)->wanted);
	panel_write(panel);
	attr_try(panel, "line3", format("%u", random_u32()));
	attr_try(panel, "mode", "graphics");
}

/* With all that could hide the text or show beside it, and a program that is still at work */
static void prepare_wired(unsigned int at_shutdown, bool is_dark)
{
	const char *const settings[][2] = {
		{ "scroll", "5" }, { "shift", "1" }, { "reverse", "1" }, { "cursor", "2 2" },
		{ "update_mode", "flip" }, { "marquee_ms", "50" }, { "invert", "1" },
		{ "line0", "a line that is too long, and so moves" },
	};
	struct panel *panel = panel_start_busy("wired");

	random_bytes(panel->wanted.glyphs, sizeof(panel->wanted.glyphs));
	panel_apply(panel, CHANGE_GLYPHS);
	attr_set(panel, "halt_text", "Größe 한\n");
	attr_append(panel, "halt_text", "温度\ue001\nSafe to unplug\n");
	/* It fits only as typed, so the ROM's own characters must be drawn ahead too. */
	attr_append(panel, "halt_text", "3月8日 周六 7:05");
	panel_expect(panel);

	for (unsigned int i = 0; i < ARRAY_SIZE(settings); i++)
		attr_set(panel, settings[i][0], settings[i][1]);
	/* The glyphs that were read for it make way. */
	attr_append(panel, "line1", hangul(0, 1000));
	attr_set(panel, "sleep", is_dark ? "1" : "0");
	panel->wanted.invert = true;
	panel->wanted.blank = is_dark;
	panel_apply(panel, CHANGE_BLANK);
	repeat_in_background(job_draw_on, panel);

	want_only_text(panel);
	wanted_put_text(&panel->wanted, 0, L"Größe 한");
	wanted_put_text(&panel->wanted, 1, L"温度");
	panel->wanted.cells[1][2] = 2;
	wanted_put_text(&panel->wanted, 2, L"Safe to unplug");
	wanted_put_text(&panel->wanted, 3, L"3月8日 周六 7:05");
	print_wanted(panel, at_shutdown);
}

static struct panel *start_another(const char *name)
{
	struct panel *panel = panel_another(name);

	panel_bind(panel);
	panel_show_noise(panel);
	want_only_text(panel);
	return panel;
}

static void prepare_others(void)
{
	struct panel *panel = start_another("property");

	wanted_put_text(&panel->wanted, 0, L"关机 ß");
	print_wanted(panel, EMU_PRINT_STATE);

	/* A later choice of font applies too. */
	panel = start_another("turned");
	attr_set(panel, "halt_text", "This way up");
	attr_set(panel, "font", "drawn");
	panel->wanted.turned = true;
	wanted_put_text(&panel->wanted, 0, L"This way up");
	print_wanted(panel, EMU_PRINT_STATE);

	panel = start_another("emptied");
	attr_set(panel, "halt_text", "\n");
	panel->wanted.sleep = true;
	print_wanted(panel, EMU_PRINT_STATE);
}

int main(int argc, char **argv)
{
	bool halts = !strcmp(argv[1], "halt");

	reboots = !strcmp(argv[1], "reboot");
	prepare_wired(halts ? EMU_PRINT_STATE_AND_RESET : EMU_PRINT_STATE, !halts);
	if (!halts)
		prepare_others();

	run("rm -r /lib/firmware /lib/modules");
	fflush(stdout);
	/* For the console to catch up */
	sleep(2);
	reboot(reboots ? RB_AUTOBOOT : halts ? RB_HALT_SYSTEM : RB_POWER_OFF);
	fail("reboot: %m");
}
