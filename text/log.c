// SPDX-License-Identifier: GPL-2.0-only
/* Telling the log what became of text that does not show as it was written. */

#include "layer.h"

/* @logged starts with a bit for each target that was cut, and ends with one for each typeface. */
enum { LOGGED_CONTROL = ST7920_TARGETS, LOGGED_PART, LOGGED_BYTES, LOGGED_HALT, LOGGED_MISSING };

const char *const st7920_target_names[ST7920_TARGETS] = {
	"line0", "line1", "line2", "line3", [ST7920_WHOLE_LAYER] = "text",
};

/* A program that loses something once will do so again, so each kind is logged once. */
static bool is_news(struct st7920_text_layer *layer, unsigned int kind)
{
	return !__test_and_set_bit(kind, &layer->logged);
}

/* A character that could not be read may yet turn out to be in the file. */
static bool awaits_font(const struct st7920_typeface *face)
{
	return st7920_can_draw(face) && face->font->fault;
}

void st7920_text_log_losses(struct st7920_text_layer *layer, unsigned int target)
{
	const struct st7920_typeface *face = &layer->face;
	struct st7920_grid *grid = &layer->text->grid;
	const char *name = st7920_target_names[target];
	struct device *dev = layer->panel->dev;

	if (st7920_grid_is_cut(grid, target) && is_news(layer, target)) {
		if (target == ST7920_WHOLE_LAYER)
			dev_warn(dev, "text: cut below the last of %u rows\n", grid->rows);
		else if (layer->marquee_ms)
			dev_warn(dev, "%s: cut after its first line, or at %u characters\n", name,
				 ST7920_STRIP_CHARS);
		else
			dev_warn(dev, "%s: cut at the end of the row (%u columns); see marquee_ms\n",
				 name, grid->columns);
	}

	if (grid->losses.missing && !awaits_font(face) &&
	    is_news(layer, LOGGED_MISSING + face->choice * ST7920_CHARSETS + face->rom.charset))
		dev_warn(dev, "text: no U+%04X in the %s ROM%s, shown as '?'\n",
			 grid->losses.missing, st7920_charset_names[face->rom.charset],
			 st7920_can_draw(face) ? " or the font file" : "");
	if (grid->losses.control && is_news(layer, LOGGED_CONTROL))
		dev_warn(dev, "%s: dropped a control character\n", name);
	if (grid->losses.part && is_news(layer, LOGGED_PART))
		dev_warn(dev, "%s: dropped part of a character at a line end; if it is Latin-1, convert it first\n",
			 name);
	if (grid->losses.bytes && is_news(layer, LOGGED_BYTES))
		dev_warn(dev, "%s: replaced bytes that are not UTF-8; if it is Latin-1, GBK or Big5, convert it first\n",
			 name);
	grid->losses = (struct st7920_losses) {};
}

void st7920_text_log_halt_losses(struct st7920_text_layer *layer, const struct st7920_grid *grid)
{
	bool is_cut = st7920_grid_is_cut(grid, ST7920_WHOLE_LAYER);

	if ((is_cut || (grid->losses.missing && !awaits_font(&layer->face))) &&
	    is_news(layer, LOGGED_HALT))
		dev_warn(layer->panel->dev, "halt_text: %s\n",
			 is_cut ? "cut below the last row" : "a character will show as '?'");
}

void st7920_text_log_font_fault(struct st7920_text_layer *layer)
{
	static const char *const reasons[] = {
		[ST7920_FONT_MISSING] = "missing",
		[ST7920_FONT_UNREADABLE] = "unreadable",
		[ST7920_FONT_FOREIGN] = "not a font of this version",
		[ST7920_FONT_SHORT] = "cut short",
		[ST7920_FONT_DAMAGED] = "damaged",
	};
	const struct st7920_font *font = layer->face.font;

	dev_warn_ratelimited(layer->panel->dev, "%s is %s, so %s\n", ST7920_FONT_FILE,
			     reasons[font->fault],
			     st7920_font_is_usable(font) ? "new characters wait for it" :
							   "only the ROM's characters will show");
}

/* Returns 0 for a chunk that was taken. */
int st7920_text_refuse(struct device *dev, const char *name, enum st7920_outcome outcome,
		       const struct st7920_chunk *chunk)
{
	switch (outcome) {
	case ST7920_REFUSED_PLACE:
		dev_warn_ratelimited(dev, "%s: cannot continue after a seek or another writer\n",
				     name);
		return -EINVAL;
	case ST7920_REFUSED_LENGTH:
		dev_warn_ratelimited(dev, "%s: more than %u bytes; a stream needs >>\n", name,
				     ST7920_PAGE_BYTES);
		return -EFBIG;
	case ST7920_REFUSED_UTF16:
		dev_warn_ratelimited(dev, "%s: not UTF-8 but UTF-16; convert it first\n", name);
		return -EILSEQ;
	case ST7920_REFUSED_BYTES:
		dev_warn_ratelimited(dev, "%s: not UTF-8 near byte %llu; if it is Latin-1, GBK or Big5, convert it first\n",
				     name, chunk->offset + chunk->taken);
		return -EILSEQ;
	default:
		return 0;
	}
}
