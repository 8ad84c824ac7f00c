// SPDX-License-Identifier: GPL-2.0-only

#include "glass.h"
#include "rom.h"

static u16 text_dots(const struct emu_chip *chip, unsigned int line, unsigned int word,
		     bool blink_phase)
{
	const struct emu_modes *modes = &chip->modes;
	u16 code = chip->ram[EMU_DDRAM][line / 16][word];
	u16 dots = code >> 8 ? rom_row(code, chip->model.big5, line % 16) :
			       chip->ram[EMU_CGRAM][code >> 1 & 3][line % 16];

	if (modes->ram != EMU_DDRAM || modes->line != line / 16 || modes->word != word)
		return dots;
	if (modes->underline && line % 16 == 15)
		dots = 0xffff;
	return modes->blink && blink_phase ? ~dots : dots;
}

static u16 scanned_dots(const struct emu_chip *chip, unsigned int scan, unsigned int word,
			bool blink_phase)
{
	unsigned int line = (scan + chip->modes.scroll) % 64;
	unsigned int shifted = (word + chip->modes.shift) % 16;
	u16 dots = 0;

	if (chip->quirks & EMU_GRAPHICS_SHIFT)
		word = shifted;
	if (emu_chip_shows_graphics(chip))
		dots = chip->ram[EMU_GDRAM][line][word];
	if (!emu_chip_shows_text(chip))
		return dots;

	dots ^= text_dots(chip, line, shifted, blink_phase);
	return chip->modes.reversed & BIT(line / 16) ? ~dots : dots;
}

void glass_render(struct glass *glass, const struct emu_chip *chip, bool blink_phase)
{
	memset(glass, 0, sizeof(*glass));
	glass->width = chip->model.width;
	glass->height = chip->model.height;

	for (unsigned int y = 0; y < glass->height; y++) {
		u16 dots = 0;

		for (unsigned int x = 0; x < glass->width; x++, dots <<= 1) {
			if (x % 16 == 0)
				dots = scanned_dots(chip, y % 32, y / 32 * 8 + x / 16, blink_phase);
			glass->dots[y][x] = dots & 0x8000;
		}
	}
}

/* Returns a violation, or why a real chip might show something else, or NULL. */
const char *glass_objection(const struct emu_chip *chip)
{
	const struct emu_modes *modes = &chip->modes;

	if (chip->first_violation[0])
		return chip->first_violation;
	if (modes->standby)
		return modes->display || modes->graphics ? "standby with the display on" : NULL;
	if (modes->graphics && !modes->display)
		return "graphics may or may not show with the display off";
	if (modes->display && modes->scroll_in_doubt)
		return "the scroll register may have any value";
	return NULL;
}

/* Reads what glass_write_pbm() wrote. Returns false for anything else. */
bool glass_read_pbm(struct glass *glass, FILE *file)
{
	int byte = 0;

	memset(glass, 0, sizeof(*glass));
	if (fscanf(file, "P4 %u %u%*c", &glass->width, &glass->height) != 2 ||
	    glass->width > ARRAY_SIZE(glass->dots[0]) || glass->height > ARRAY_SIZE(glass->dots))
		return false;

	for (unsigned int y = 0; y < glass->height; y++) {
		for (unsigned int x = 0; x < glass->width; x++) {
			if (x % 8 == 0)
				byte = fgetc(file);
			glass->dots[y][x] = byte & BIT(7 - x % 8);
		}
	}
	return !feof(file);
}

void glass_write_pbm(const struct glass *glass, FILE *file)
{
	fprintf(file, "P4\n%u %u\n", glass->width, glass->height);
	for (unsigned int y = 0; y < glass->height; y++) {
		for (unsigned int x = 0; x < glass->width; x += 8) {
			u8 byte = 0;

			for (unsigned int i = 0; i < 8; i++)
				byte = byte << 1 | glass->dots[y][x + i];
			fputc(byte, file);
		}
	}
}

void glass_print_difference(const struct glass *seen, const struct glass *wanted)
{
	puts("# + is a dot that should be off, - one that should be on:");
	for (unsigned int y = 0; y < seen->height; y++) {
		fputs("# ", stdout);
		for (unsigned int x = 0; x < seen->width; x++)
			putchar(" +-."[seen->dots[y][x] + 2 * wanted->dots[y][x]]);
		putchar('\n');
	}
}
