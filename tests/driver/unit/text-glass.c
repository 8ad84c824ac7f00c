// SPDX-License-Identifier: GPL-2.0-only
/* Text through compose and plan into the emulated chip, against the per-pixel reference. */

#include <stdlib.h>
#include <wchar.h>

#include "core/chip/plan.h"
#include "core/compose.h"
#include "rig/support/desk.h"
#include "rig/support/font.h"
#include "rig/support/typist.h"
#include "rig/tap.h"
#include "text/pure/unicode.h"

#define UNIFONT		"/usr/share/unifont/"
#define VGA_FONTS	"/usr/share/consolefonts/*-VGA16.psf.gz"

static struct desk desk;
static struct st7920_model model;
static struct st7920_settings settings;
static struct st7920_chip planned;
static struct emu_chip chip;
static struct wanted wanted;

static unsigned int send(void)
{
	unsigned int count = planned.shadow.count;

	for (unsigned int i = 0; i < count; i++)
		emu_chip_write(&chip, chip.last_write_at + 1, planned.shadow.writes[i], false);
	planned.shadow.count = 0;
	return count;
}

/* Returns the number of writes. */
static unsigned int update(void)
{
	static u32 memory[8 * 64];
	const struct pixel_format layout = { 1, st7920_pitch(wanted.xres, 1) };
	const struct st7920_pixels pixels = {
		(u8 *)memory, wanted.xres, wanted.yres, layout.depth, layout.pitch
	};
	unsigned int count = 0;

	if (wanted.mode != MODE_TEXT)
		wanted_encode(&wanted, &layout, pixels.data);
	settings = (struct st7920_settings) {
		.mode = wanted.mode,
		.invert = wanted.invert,
		.scroll = wanted.scroll,
		.shift = wanted.shift,
		.reversed_rows = wanted.reversed,
		.cursor = {
			wanted.cursor_row, wanted.cursor_cell,
			wanted.underline * ST7920_DISPLAY_UNDERLINE
		},
		.drawn = &desk.drawn,
		.without_rom = st7920_draws_all(&desk.face),
	};
	memcpy(settings.text, desk.codes, sizeof(settings.text));
	memcpy(settings.glyphs, wanted.glyphs, sizeof(settings.glyphs));

	st7920_compose(&planned.scene, &model, &settings, &pixels);
	st7920_plan_begin(&planned, false);
	while (!st7920_plan_gdram(&planned, ST7920_BATCH_WRITES))
		count += send();
	st7920_plan_finish(&planned);
	return count + send();
}

static unsigned int expect(void)
{
	unsigned int writes = update();

	wanted_compare(&wanted, &chip);
	return writes;
}

static void start(unsigned int width, unsigned int height, unsigned int rotation,
		  unsigned int choice)
{
	model = (struct st7920_model) { width, height, rotation };
	wanted_init(&wanted, width, height, rotation);
	wanted.turned = choice == ST7920_FONT_DRAWN && rotation == 180;
	wanted.mode = MODE_TEXT;
	desk_init(&desk, width / 8, height / 16);
	desk_set_typeface(&desk, choice, ST7920_CHARSET_GB2312);

	chip = (struct emu_chip) { .model = { width, height }, .quirks = random_u32() };
	emu_chip_power_on(&chip, 0);
	planned.shadow.model = &model;
	st7920_forget(&planned.shadow);
	st7920_plan_start(&planned.shadow);
	st7920_plan_home(&planned.shadow);
	send();
	expect();
}

static void write_text(unsigned int target, const char *text)
{
	struct desk_file file = { target };

	if (desk_write(&desk, &file, text, strlen(text)) != ST7920_NEW_PAGE)
		fail("'%s' was refused", text);
}

/* The sources of the font file, read here without its builder */
static struct source {
	u8 lines[16][2];
	unsigned int columns;
	bool is_mark;
	bool is_vga;
} sources[0x10000];

static void read_unifont(void)
{
	FILE *file = fopen(UNIFONT "unifont.hex", "r");
	unsigned int ch;
	char hex[65];

	while (file && fscanf(file, "%x:%64s", &ch, hex) == 2) {
		unsigned int columns = strlen(hex) / 32;

		sources[ch].columns = columns;
		for (unsigned int i = 0; i < 16 * columns; i++) {
			const char digits[] = { hex[2 * i], hex[2 * i + 1], '\0' };

			sources[ch].lines[i / columns][i % columns] = strtoul(digits, NULL, 16);
		}
	}
	if (!file || fclose(file))
		fail("cannot read unifont.hex");

	file = fopen(UNIFONT "plane00-combining.txt", "r");
	while (file && fscanf(file, "%x:%*d", &ch) == 1)
		sources[ch].is_mark = true;
	if (!file || fclose(file))
		fail("cannot read plane00-combining.txt");
}

/* Several fonts have a character. Any of their bitmaps is right for it, and so is Unifont's. */
static void offer_vga(unicode_t ch, const u8 *bitmap)
{
	u8 lines[16][2] = {};

	for (unsigned int y = 0; y < 16; y++)
		lines[y][0] = bitmap[y];
	if (sources[ch].columns != 1 || memcmp(lines, font_record(ch)->lines, sizeof(lines)))
		return;

	memcpy(sources[ch].lines, lines, sizeof(lines));
	sources[ch].is_vga = true;
}

static void read_vga(void)
{
	FILE *fonts = popen("zcat " VGA_FONTS, "r");
	u8 header[4], bitmaps[512][16], code[2];

	while (fread(header, sizeof(header), 1, fonts)) {
		size_t count = fread(bitmaps, 16, header[2] & 1 ? 512 : 256, fonts);

		for (size_t i = 0; i < count && fread(code, sizeof(code), 1, fonts);) {
			unicode_t ch = code[0] | code[1] << 8;

			if (ch == 0xffff)
				i++;
			else
				offer_vga(ch, bitmaps[i]);
			if (ch == L'▶' || ch == L'◀')
				offer_vga(ch + 4, bitmaps[i]);
		}
	}
	if (pclose(fonts))
		fail("cannot read " VGA_FONTS);
}

static char *add_utf8(char *end, unicode_t ch)
{
	end += utf32_to_utf8(ch, end, 4);
	*end = '\0';
	return end;
}

static void want_lines(const u8 lines[16][2], unsigned int width, unsigned int place)
{
	for (unsigned int y = 0; y < 16; y++)
		for (unsigned int i = 0; i < width; i++)
			wanted.drawn[place / 16 * 16 + y][place % 16 + i] |= lines[y][i];
}

static bool is_printable(unicode_t ch)
{
	return ch > ' ' && !st7920_between(ch, 0x7f, 0x9f) && !st7920_is_space(ch) &&
	       !st7920_is_invisible(ch) && ch != 0x2028 && ch != 0x2029;
}

/* A mark stands on a letter that it does not combine with. Returns how many it has shown. */
static unsigned int sweep(unsigned int width)
{
	const unicode_t base = width == 1 ? 'q' : L'가';
	unsigned int place = 0, count = 0;
	char text[64 * 7], *end = text;

	for (unicode_t ch = 0; ch <= 0xffff; ch++) {
		/* The real ROM's bar is the broken one. */
		unicode_t shown = ch == L'¦' && !st7920_draws_all(&desk.face) ? '|' : ch;

		if (sources[ch].columns == width && is_printable(ch)) {
			if (sources[ch].is_mark) {
				end = add_utf8(end, base);
				want_lines(sources[base].lines, width, place);
			}
			end = add_utf8(end, ch);
			want_lines(sources[shown].lines, width, place);
			place += width;
			count++;
		}

		if (place == 64 || (ch == 0xffff && place)) {
			write_text(DESK_TEXT, text);
			expect();
			wanted_clear_text(&wanted);
			place = 0;
			end = text;
		}
	}
	return count;
}

TEST(every_character_of_plane_0_shows_as_its_source_has_it)
{
	const wchar_t *from_vga = L"AzéßŁőΩάЖїґ°’─═█░►";

	read_unifont();
	read_vga();
	for (; *from_vga; from_vga++)
		ASSERT_TRUE(sources[*from_vga].is_vga);
	/* Console fonts show these as a plainer sign. */
	ASSERT_FALSE(sources[L'╭'].is_vga || sources[L'●'].is_vga || sources[L'━'].is_vga);

	start(128, 64, 0, ST7920_FONT_AUTO);
	ASSERT_LT(56000, sweep(1) + sweep(2));
	start(128, 64, 0, ST7920_FONT_DRAWN);
	ASSERT_LT(7000, sweep(1));
}

TEST(every_pictograph_shows_as_the_file_has_it)
{
	unsigned int count = 0;

	start(128, 64, 0, ST7920_FONT_AUTO);
	for (unicode_t first = 0x1f000; first < 0x20000; first += 32) {
		char text[32 * 16] = "", *end = text;

		wanted_clear_text(&wanted);
		for (unsigned int i = 0; i < 32; i++) {
			if (!font_record(first + i)->columns || !is_printable(first + i))
				continue;
			end += sprintf(end, "\e[%u;%uH", 1 + i / 8, 1 + i % 8 * 2);
			end = add_utf8(end, first + i);
			wanted_put_glyph(&wanted, i / 8, i % 8 * 2, first + i);
			count++;
		}
		write_text(DESK_TEXT, format("\f%s", text));
		expect();
	}
	ASSERT_LT(2000, count);
}

TEST(a_narrow_sign_in_a_chinese_line_is_drawn_where_the_rom_has_it)
{
	for (unsigned int choice = 0; choice < ST7920_FONT_CHOICES; choice++) {
		start(122, 32, 180, choice);
		random_bytes(wanted.glyphs, sizeof(wanted.glyphs));
		write_text(DESK_TEXT, "温度 23°C\ue002");
		wanted_put_ascii(&wanted, 0, "\xce\xc2\xb6\xc8 23 \xa1\xe3\x43");
		wanted.cells[0][6] = 4;
		expect();
	}
}

static void type_in_pieces(const struct typist *typist)
{
	struct desk_file file = { typist->target, typist->is_stream };

	for (size_t done = 0, count; done < typist->count; done += count) {
		count = one_in(2) ? typist->count - done : 1 + random_below(typist->count - done);
		if (desk_write(&desk, &file, typist->bytes + done, count) > ST7920_STREAM)
			fail("'%s' was refused", typist->bytes);
	}
}

static void change_a_setting(void)
{
	const enum change changes[] = {
		CHANGE_PICTURE, CHANGE_CURSOR, CHANGE_MODE, CHANGE_REVERSE, CHANGE_SCROLL,
		CHANGE_SHIFT, CHANGE_INVERT,
	};

	wanted_change(&wanted, changes[random_below(ARRAY_SIZE(changes))]);
}

/* The reference cannot tell a line that is the same from one that only looks it. */
static void restart_marquees(struct typist *typist)
{
	st7920_grid_set_marquees(&desk.grid, false);
	desk_render(&desk);
	memset(typist->steps, 0, sizeof(typist->steps));
}

TEST(any_series_of_pages_streams_and_marquees_matches_the_reference)
{
	const unsigned int sizes[][2] = { { 128, 64 }, { 122, 32 }, { 256, 32 }, { 100, 48 } };
	static struct typist typist;
	unsigned int squeezes = 0;

	for (int round = 0; round < 120; round++) {
		const unsigned int *size = sizes[round % ARRAY_SIZE(sizes)];

		start(size[0], size[1], one_in(2) * 180, one_in(2) * ST7920_FONT_DRAWN);
		typist_init(&typist, size[0] / 8, size[1] / 16);
		desk.marquees = one_in(2);

		for (int step = 0; step < 40; step++) {
			typist_type(&typist);
			type_in_pieces(&typist);
			if (typist.target != TYPIST_TEXT)
				restart_marquees(&typist);
			for (int ticks = desk.marquees * random_below(16); ticks--;) {
				desk_step(&desk, 500);
				for (unsigned int row = 0; row < typist.rows; row++)
					typist.steps[row]++;
			}
			if (one_in(4))
				change_a_setting();

			typist_show(&typist, &wanted, desk.marquees * 2);
			expect();
		}
		squeezes += typist.squeezes;
	}
	ASSERT_LT(500, squeezes);
}

/* Dates, times, temperatures and addresses, up to the width of the glass as typed */
static const wchar_t *everyday_line(void)
{
	static const wchar_t *const words[] = {
		L"1月", L"12月", L"5日", L"2026年", L"周一", L" ", L"9:30", L"下午",
		L"3点", L"CPU", L"温度:", L"45°C", L"±2°", L"湿度", L"8%", L"OK",
		L"3号楼", L"2单元", L"501室", L"中山路", L"，", L"“晴”",
		L"2×3", L"镕",
	};
	static wchar_t line[64];

	wcscpy(line, L"");
	for (int tries = 0; tries < 12; tries++) {
		size_t length = wcslen(line);

		wcscat(line, words[random_below(ARRAY_SIZE(words))]);
		if (wanted_columns(line, true) > wanted.width / 8 || line[0] == ' ')
			line[length] = 0;
	}
	while (line[wcslen(line) - 1] == ' ')
		line[wcslen(line) - 1] = 0;
	return line;
}

TEST(any_everyday_line_that_fits_as_typed_is_whole)
{
	const unsigned int widths[] = { 128, 122, 192 };
	static struct typist typed;
	unsigned int squeezed = 0;

	for (int round = 0; round < 240; round++) {
		bool to_lines = one_in(2);

		start(widths[round % 3], 32, 0, one_in(2) * ST7920_FONT_DRAWN);
		desk.marquees = one_in(2);
		typed.is_stream = one_in(2);
		typed.count = 0;

		/* A stream's first two lines are replaced, or scroll away. */
		for (unsigned int i = 2 * !typed.is_stream; i < 4; i++) {
			const wchar_t *line = everyday_line();
			char *end = typed.bytes + typed.count;

			wanted_put_text(&wanted, i % 2, line);
			squeezed += wanted_columns(line, false) > wanted.width / 8;
			while (*line)
				end = add_utf8(end, *line++);
			typed.count = stpcpy(end, "\n") - typed.bytes;
			typed.target = to_lines ? i % 2 : TYPIST_TEXT;
			if (to_lines || i == 3) {
				type_in_pieces(&typed);
				typed.count = 0;
			}
		}
		for (int step = 0; step < 3; step++)
			desk_step(&desk, 1000);
		expect();
		ASSERT_FALSE(st7920_grid_is_cut(&desk.grid, typed.target));
	}
	ASSERT_LT(300, squeezed);
}

TEST(a_character_costs_3_writes_from_the_rom_and_at_most_64_drawn)
{
	start(128, 64, 0, ST7920_FONT_AUTO);
	write_text(DESK_TEXT, "a");
	update();
	write_text(DESK_TEXT, "b");
	ASSERT_EQ(3, update());

	write_text(DESK_TEXT, "░");
	update();
	write_text(DESK_TEXT, "█");
	ASSERT_EQ(64, update());
}
