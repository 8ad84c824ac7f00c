// SPDX-License-Identifier: GPL-2.0-only
/* The font file, read a glyph at a time. Documentation/text.md gives its format. */

#include <linux/crc32.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "font.h"
#include "unicode.h"

#define RECORD_SIZE		sizeof(struct st7920_font_record)
#define PLANE_SIZE		0x10000
#define FIRST_PICTOGRAPH	0x1f000
#define LAST_PICTOGRAPH		0x1ffff
#define LAST_RECORD		(1 + PLANE_SIZE + LAST_PICTOGRAPH + 1 - FIRST_PICTOGRAPH)
#define ASCII_END		0x80

/* The first record and the last */
static const char signature[RECORD_SIZE] = "st7920fb font 1\n";

/* Returns 0 for a character that the format has no place for. */
static unsigned int record_of(unicode_t ch)
{
	if (ch < PLANE_SIZE)
		return 1 + ch;
	if (st7920_between(ch, FIRST_PICTOGRAPH, LAST_PICTOGRAPH))
		return 1 + PLANE_SIZE + ch - FIRST_PICTOGRAPH;
	return 0;
}

static enum st7920_font_fault read_records(struct st7920_font *font, unsigned int first,
					   unsigned int count)
{
	int size = count * RECORD_SIZE;
	int ret = font->ops->read(font->context, font->buffer, size, first * RECORD_SIZE);

	if (ret == size)
		return ST7920_FONT_OK;
	/* The firmware loader says the same of a read past the end as of no file. */
	if (ret == -ENOENT && (!first || font->checked || font->count))
		return ST7920_FONT_MISSING;
	return ret >= 0 || ret == -ENOENT ? ST7920_FONT_SHORT : ST7920_FONT_UNREADABLE;
}

static enum st7920_font_fault check_signature(struct st7920_font *font, unsigned int record,
					      enum st7920_font_fault if_wrong)
{
	enum st7920_font_fault fault = read_records(font, record, 1);

	if (!fault && memcmp(font->buffer, signature, RECORD_SIZE))
		return if_wrong;
	return fault;
}

static bool is_intact(const struct st7920_font_record *record, unicode_t ch)
{
	u32 sum = ~crc32_le(~ch, (const u8 *)record, offsetof(typeof(*record), checksum));

	return sum == le32_to_cpu(record->checksum) && record->columns <= 2 && record->is_mark <= 1;
}

static enum st7920_font_fault read_glyphs(struct st7920_font *font, unicode_t first,
					  unsigned int count)
{
	enum st7920_font_fault fault;
	unsigned int i;

	if (!font->checked) {
		fault = check_signature(font, 0, ST7920_FONT_FOREIGN) ?:
			check_signature(font, LAST_RECORD, ST7920_FONT_DAMAGED);
		if (fault)
			return fault;
		font->checked = true;
	}

	fault = read_records(font, record_of(first), count);
	for (i = 0; i < count && !fault; i++)
		if (!is_intact(&font->buffer[i], first + i))
			fault = ST7920_FONT_DAMAGED;
	return fault;
}

/* Where @ch is in the glyphs, or would go */
static unsigned int place_of(const struct st7920_font *font, unicode_t ch)
{
	unsigned int low = 0, high = font->count;

	while (low < high) {
		unsigned int middle = (low + high) / 2;

		if (font->glyphs[middle].code < ch)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static struct st7920_glyph *find(struct st7920_font *font, unicode_t ch)
{
	unsigned int i = place_of(font, ch);

	return i < font->count && font->glyphs[i].code == ch ? &font->glyphs[i] : NULL;
}

void st7920_font_want(struct st7920_font *font, unicode_t ch)
{
	struct st7920_glyph *glyph = find(font, ch);

	if (glyph)
		glyph->wanted = true;
}

static void drop_unwanted(struct st7920_font *font)
{
	unsigned int kept = 0, i;

	font->ops->name_wanted(font->context);
	for (i = 0; i < font->count; i++) {
		if (!font->glyphs[i].wanted && font->glyphs[i].code >= ASCII_END)
			continue;
		font->glyphs[kept] = font->glyphs[i];
		font->glyphs[kept++].wanted = false;
	}
	font->count = kept;
}

/* Finding the unwanted glyphs walks all of the text, so this makes room for many at once. */
static void make_room(struct st7920_font *font)
{
	struct st7920_glyph *larger;

	drop_unwanted(font);
	if (font->capacity - font->count >= ST7920_RECORDS_A_READ)
		return;

	larger = font->ops->enlarge(font->context);
	if (!larger)
		return;

	font->glyphs = memcpy(larger, font->glyphs, font->count * sizeof(*larger));
	font->capacity = ST7920_MOST_GLYPHS;
}

static enum st7920_font_fault keep(struct st7920_font *font, unicode_t ch,
				   const struct st7920_font_record *record)
{
	struct st7920_glyph *glyph;
	unsigned int index, y;

	if (find(font, ch))
		return ST7920_FONT_OK;
	if (font->count == font->capacity)
		make_room(font);
	if (font->count == font->capacity)
		return ST7920_FONT_UNREADABLE;

	index = place_of(font, ch);
	glyph = &font->glyphs[index];
	memmove(glyph + 1, glyph, (font->count++ - index) * sizeof(*glyph));
	*glyph = (struct st7920_glyph) {
		.code = ch,
		.columns = record->columns,
		.is_mark = record->is_mark,
	};
	for (y = 0; y < ST7920_CELL; y++)
		glyph->scanlines[y] = be16_to_cpu(record->scanlines[y]);
	return ST7920_FONT_OK;
}

static void load(struct st7920_font *font, unicode_t first, unsigned int count)
{
	unsigned int i;

	if (font->fault)
		return;

	font->fault = read_glyphs(font, first, count);
	for (i = 0; i < count && !font->fault; i++)
		font->fault = keep(font, first + i, &font->buffer[i]);

	if (st7920_font_is_bad(font))
		st7920_font_forget(font);
}

void st7920_font_init(struct st7920_font *font, const struct st7920_font_ops *ops, void *context)
{
	font->ops = ops;
	font->context = context;
	font->glyphs = font->first_room;
	font->capacity = ST7920_CACHED_GLYPHS;
	st7920_font_forget(font);
	st7920_font_try_again(font);
}

/* Drops all that has been read. A fault stays. */
void st7920_font_forget(struct st7920_font *font)
{
	font->count = 0;
	font->checked = false;
	font->has_ascii = false;
}

/* Lets the file be read after a fault. */
void st7920_font_try_again(struct st7920_font *font)
{
	font->fault = ST7920_FONT_OK;
	font->checked = false;
}

/* ASCII then needs the file no more. */
void st7920_font_load_ascii(struct st7920_font *font)
{
	unicode_t ch;

	if (font->has_ascii)
		return;
	for (ch = ' '; ch < ASCII_END; ch += ST7920_RECORDS_A_READ)
		load(font, ch, ST7920_RECORDS_A_READ);
	font->has_ascii = !font->fault;
}

/* Returns NULL if the file lacks @ch, or a fault is in the way. The next call may move it. */
const struct st7920_glyph *st7920_font_get(struct st7920_font *font, unicode_t ch)
{
	struct st7920_glyph *glyph = find(font, ch);

	if (!glyph && record_of(ch)) {
		load(font, ch, 1);
		glyph = find(font, ch);
	}
	return glyph && glyph->columns ? glyph : NULL;
}
