// SPDX-License-Identifier: GPL-2.0-only
/* The memory and files that a text layer gets only once its text needs them. */

#include <linux/build_bug.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "layer.h"

static int need_text(struct st7920_text_layer *layer)
{
	const struct st7920_model *model = &layer->panel->model;

	if (layer->text)
		return 0;

	/* One byte more would double the allocation. */
	BUILD_BUG_ON(sizeof(*layer->text) > SZ_8K);
	layer->text = kvzalloc(sizeof(*layer->text), GFP_KERNEL);
	if (!layer->text)
		return -ENOMEM;

	st7920_grid_init(&layer->text->grid, &layer->face, st7920_columns(model),
			 st7920_rows(model));
	return 0;
}

static int need_canvas(struct st7920_text_layer *layer)
{
	if (layer->canvas)
		return 0;

	layer->canvas = kvzalloc(sizeof(*layer->canvas), GFP_KERNEL);
	if (!layer->canvas)
		return -ENOMEM;

	/* What is there already is plain ASCII, which is the same in any font. */
	st7920_text_open_font(layer);
	layer->font_state = st7920_font_state(&layer->face);
	return 0;
}

/* Allocates what text needs, the first time. @to_draw says that some may need drawing. */
int st7920_text_make_room(struct st7920_text_layer *layer, bool to_draw)
{
	int ret = need_text(layer);

	if (!ret && (to_draw || st7920_would_draw_all(&layer->face)))
		ret = need_canvas(layer);
	return ret;
}

/* Loads what new text needs. Returns whether the old text must be converted again. */
bool st7920_text_load_files(struct st7920_text_layer *layer, bool ascii)
{
	bool gained = false;

	layer->beyond_ascii |= !ascii;
	if (!ascii)
		gained = st7920_load_table(&layer->tables, &layer->face.rom, layer->panel->dev);
	if (gained)
		layer->halt.is_drawn = false;
	return st7920_text_retry_font(layer) || gained;
}
