// SPDX-License-Identifier: GPL-2.0-only
/* Whatever bytes a user writes as text, with whatever has become of the font file. */

#include "rig/support/check.h"
#include "rig/support/desk.h"
#include "rig/support/font.h"
#include "text.h"

/* What comes before the text */
struct setup {
	u8 panel;
	u8 typeface;
	u8 way;
	u8 split;
	u8 damage;
	u8 damaged_byte;
	u8 damaged_bits;
	u8 next_typeface;
};

static_assert(sizeof(struct setup) == FUZZ_SETUP_BYTES, "text.h is out of date");

static struct desk whole, pieces;

static void check_codes(const struct desk *desk, const u8 *codes)
{
	unsigned int columns = desk->grid.columns, charset = desk->face.rom.charset;

	for (unsigned int i = 0; i < ST7920_MAX_COLUMNS; i += 2) {
		u16 word = codes[i] << 8 | codes[i + 1];

		if (i + 1 >= columns)
			assert(codes[i + 1] == ' ' && (codes[i] == ' ' || i < columns));

		if (!codes[i])
			assert(word < 8 && word % 2 == 0);
		else if (st7920_draws_all(&desk->face))
			assert(word == 0x2020);
		else if (codes[i] < 0x80)
			assert(codes[i] >= 2 && codes[i + 1] >= 2 && codes[i + 1] < 0x80);
		else if (charset == ST7920_CHARSET_GB2312)
			assert(word >= 0xa1a1 && word <= 0xf7fe && codes[i + 1] >= 0xa1);
		else
			assert(charset == ST7920_CHARSET_BIG5 && word >= 0xa140 && word <= 0xd75f);
	}
}

/* The way by the landmarks must end where the way from the start does. */
static void check_landmarks(const struct st7920_sheet *sheet)
{
	struct st7920_landmark fresh[ST7920_LANDMARKS(ST7920_LAYER_CHARS)] = {};
	struct st7920_sheet copy = *sheet;

	copy.landmarks = fresh;
	st7920_sheet_place(&copy, copy.count);
	for (unsigned int i = 0; i < ST7920_LANDMARKS(sheet->capacity); i++)
		assert(!sheet->landmarks[i].known ||
		       !memcmp(&sheet->landmarks[i], &fresh[i], sizeof(fresh[i])));
}

/* The only escapes are those that switch reverse on and off, in pairs. */
static void check_reading(const char *text)
{
	bool reversed = false;

	assert(!strpbrk(text, "\b\f\r"));
	for (; (text = strchr(text, '\e')); text++) {
		reversed = !reversed;
		assert(!strncmp(text, reversed ? "\e[7m" : "\e[0m", 4));
	}
	assert(!reversed);
}

/* No code may be one that the controller would misread, and no dot may be astray. */
static void check_glass(const struct desk *desk)
{
	unsigned int columns = st7920_can_draw(&desk->face) ? desk->grid.columns : 0;
	static const u8 none[ST7920_MAX_COLUMNS];

	for (unsigned int row = 0; row < desk->grid.rows; row++) {
		check_codes(desk, desk->codes[row]);
		check_reading(desk_read(desk, row));
	}
	for (unsigned int y = 0; y < ST7920_MAX_HEIGHT; y++)
		assert(!memcmp(&desk->drawn.dots[y][columns], none, sizeof(none) - columns));
	for (unsigned int target = 0; target < ST7920_TARGETS; target++)
		check_landmarks(&desk->grid.targets[target].sheet);
	check_reading(desk_read(desk, DESK_TEXT));
}

static void set_typeface(struct desk *desk, u8 choice)
{
	desk_set_typeface(desk, choice % 3, choice / 3 % 3);
}

static unsigned int target_of(const struct setup *setup)
{
	return setup->way & BIT(0) ? 0 : DESK_TEXT;
}

static void prepare(struct desk *desk, struct desk_file *file, const struct setup *setup)
{
	static const u8 panels[][2] = { { 16, 4 }, { 15, 2 }, { 32, 4 }, { 2, 1 }, { 3, 3 } };
	static const char title[] = "温度 21°C q\u0301 and more than fits";
	const u8 *panel = panels[setup->panel % ARRAY_SIZE(panels)];
	struct desk_file other = { .target = panel[1] - 1 };

	desk_init(desk, panel[0], panel[1]);
	desk->marquees = setup->way & BIT(2);
	set_typeface(desk, setup->typeface);
	if (setup->way & BIT(3))
		desk_write(desk, &other, title, strlen(title));

	*file = (struct desk_file) { target_of(setup), setup->way & BIT(1) };
}

/* Returns false if the text is refused. Where a write ends changes nothing. */
static bool check_writes(const struct setup *setup, const u8 *text, size_t size)
{
	size_t first = 1 + setup->split % (size - 1);
	struct desk_file file;
	bool refused;

	prepare(&whole, &file, setup);
	refused = desk_write(&whole, &file, text, size) > ST7920_STREAM;

	prepare(&pieces, &file, setup);
	assert(refused == (desk_write(&pieces, &file, text, first) > ST7920_STREAM ||
			   desk_write(&pieces, &file, text + first, size - first) > ST7920_STREAM));
	if (refused)
		return false;

	assert(!memcmp(whole.codes, pieces.codes, sizeof(whole.codes)));
	assert(!memcmp(&whole.drawn, &pieces.drawn, sizeof(whole.drawn)));
	check_glass(&whole);
	return true;
}

/* One of the text's own characters, so that the damage is met */
static struct font_record *record_to_damage(const struct setup *setup)
{
	const struct st7920_sheet *sheet = &whole.grid.targets[target_of(setup)].sheet;

	if (setup->damage % 8 < 2 || !sheet->count)
		return &font_file()[setup->damage % 2 * (FONT_RECORDS - 1)];
	return font_record(sheet->chars[setup->damage / 8 % sheet->count].code);
}

/* Some damage has the right checksum, as from a builder that is at fault. */
static void check_damaged_font(const struct setup *setup)
{
	struct font_record *record = record_to_damage(setup), saved = *record;
	unsigned int index = record - font_file();

	((u8 *)record)[setup->damaged_byte % sizeof(*record)] ^= setup->damaged_bits;
	if (setup->damage % 8 == 2) {
		u32 sum = htole32(~crc32_le(~(index - 1), (u8 *)record, sizeof(*record) - 4));

		memcpy(record->checksum, &sum, sizeof(sum));
	}
	if (setup->damage % 8 == 3)
		whole.file_size = whole.file_size / 256 * setup->damaged_byte + setup->damaged_bits;

	set_typeface(&whole, setup->next_typeface);
	check_glass(&whole);
	for (unsigned int step = 0; whole.marquees && step < 4; step++) {
		desk_step(&whole, 5000);
		check_glass(&whole);
	}
	*record = saved;
}

int check_text(const u8 *data, size_t size)
{
	const struct setup *setup = (const void *)data;

	if (size >= sizeof(*setup) + 2 &&
	    check_writes(setup, data + sizeof(*setup), size - sizeof(*setup)))
		check_damaged_font(setup);
	return 0;
}
