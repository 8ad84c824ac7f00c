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
	int ret = font->read(font->context, font->buffer, size, first * RECORD_SIZE);

	if (ret == size)
		return ST7920_FONT_OK;
	if (ret == -ENOMEM || ret == -EINTR)
		return ST7920_FONT_INTERRUPTED;
	/* The firmware loader says the same of a read past the end as of no file. */
	if (ret == -ENOENT && (!first || font->checked))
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

/* Fills the buffer, or sets a fault and returns false. */
static bool read_glyphs(struct st7920_font *font, unicode_t first, unsigned int count)
{
	unsigned int i;

	if (!font->fault && !font->checked)
		font->fault = check_signature(font, 0, ST7920_FONT_FOREIGN) ?:
			      check_signature(font, LAST_RECORD, ST7920_FONT_DAMAGED);
	if (font->fault)
		return false;

	font->checked = true;
	font->fault = read_records(font, record_of(first), count);
	for (i = 0; i < count && !font->fault; i++)
		if (!is_intact(&font->buffer[i], first + i))
			font->fault = ST7920_FONT_DAMAGED;
	return !font->fault;
}

static struct st7920_glyph *find(struct st7920_font *font, unicode_t ch)
{
	unsigned int i;

	for (i = 0; i < ST7920_CACHED_GLYPHS; i++)
		if (font->cache[i].code == ch)
			return &font->cache[i];
	return NULL;
}

/* The oldest glyph that is neither ASCII nor on the glass; failing that, any */
static struct st7920_glyph *make_room(struct st7920_font *font)
{
	unsigned int tries = ST7920_CACHED_GLYPHS;
	struct st7920_glyph *glyph;

	do {
		glyph = &font->cache[font->victim];
		font->victim = (font->victim + 1) % ST7920_CACHED_GLYPHS;
	} while ((glyph->shown || st7920_between(glyph->code, 1, ASCII_END - 1)) && tries--);
	return glyph;
}

static struct st7920_glyph *keep(struct st7920_font *font, unicode_t ch,
				 const struct st7920_font_record *record)
{
	struct st7920_glyph *glyph = make_room(font);
	unsigned int y;

	*glyph = (struct st7920_glyph) {
		.code = ch,
		.columns = record->columns,
		.is_mark = record->is_mark,
	};
	for (y = 0; y < ST7920_CELL; y++)
		glyph->lines[y] = be16_to_cpu(record->lines[y]);
	return glyph;
}

/* Starts again, as the file may have been mended. */
void st7920_font_forget(struct st7920_font *font)
{
	font->fault = ST7920_FONT_OK;
	font->checked = false;
	memset(font->cache, 0, sizeof(font->cache));
}

/* For an empty cache. ASCII then needs the file no more. */
void st7920_font_load_ascii(struct st7920_font *font)
{
	unsigned int i;
	unicode_t ch;

	for (ch = ' '; ch < ASCII_END; ch += ST7920_RECORDS_A_READ) {
		if (!read_glyphs(font, ch, ST7920_RECORDS_A_READ))
			return;
		for (i = 0; i < ST7920_RECORDS_A_READ; i++)
			keep(font, ch + i, &font->buffer[i]);
	}
}

/* A glyph that the next picture does not show may be dropped after it. */
void st7920_font_next_picture(struct st7920_font *font)
{
	unsigned int i;

	for (i = 0; i < ST7920_CACHED_GLYPHS; i++)
		font->cache[i].shown = (font->cache[i].shown & 1) << 1;
}

/* Returns NULL if the file lacks @ch, or has a fault. The glyph lasts until the next call. */
const struct st7920_glyph *st7920_font_get(struct st7920_font *font, unicode_t ch, bool to_show)
{
	struct st7920_glyph *glyph;

	if (font->fault || !record_of(ch))
		return NULL;

	glyph = find(font, ch);
	if (!glyph) {
		if (!read_glyphs(font, ch, 1))
			return NULL;
		glyph = keep(font, ch, font->buffer);
	}
	glyph->shown |= to_show;
	return glyph->columns ? glyph : NULL;
}
