/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the ROM or the driver draws a character, and how wide. */
#ifndef ST7920_TYPEFACE_H
#define ST7920_TYPEFACE_H

#include "font.h"
#include "nearest.h"
#include "rom.h"
#include "sheet.h"

enum { ST7920_FONT_AUTO, ST7920_FONT_ROM, ST7920_FONT_DRAWN, ST7920_FONT_CHOICES };

/* Ends with NULL. */
extern const char *const st7920_font_names[ST7920_FONT_CHOICES + 1];

struct st7920_typeface {
	unsigned int choice;
	bool shuns_rom;			/* "auto" acts as "drawn"; set for a look-alike */
	struct st7920_rom rom;
	struct st7920_font *font;	/* may be NULL while the ROM has everything */
};

/* A character as it goes to the controller: ROM codes, or else dots */
struct st7920_image {
	u8 codes[ST7920_MATCH_COLUMNS];
	bool is_drawn;
	u16 scanlines[ST7920_CELL];
};

static inline bool st7920_can_draw(const struct st7920_typeface *face)
{
	return face->choice != ST7920_FONT_ROM && face->font && st7920_font_is_usable(face->font);
}

/* If this changes, as the font file may fail at any read, the text is measured again. */
static inline unsigned int st7920_font_state(const struct st7920_typeface *face)
{
	return st7920_can_draw(face) ? 1 + !!face->font->fault : 0;
}

static inline bool st7920_would_draw_all(const struct st7920_typeface *face)
{
	return face->choice == ST7920_FONT_DRAWN ||
	       (face->choice == ST7920_FONT_AUTO && face->shuns_rom);
}

static inline bool st7920_draws_all(const struct st7920_typeface *face)
{
	return st7920_would_draw_all(face) && face->font && face->font->has_ascii;
}

void st7920_measure(const struct st7920_typeface *face, struct st7920_char *c);
struct st7920_image st7920_typeset(const struct st7920_typeface *face, const struct st7920_char *c,
				   unsigned int marks, unsigned int width);

#endif /* ST7920_TYPEFACE_H */
