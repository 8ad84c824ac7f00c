// SPDX-License-Identifier: GPL-2.0-only
/* Writing and reading "text" and "lineN". */

#include <linux/fs.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "layer.h"
#include "pure/render.h"

/* With the timer's slack and the update, old rows are gone within 50 ms. */
#define KEEP_ROWS_MS	30

static u64 now_ms(void)
{
	return ktime_to_ms(ktime_get());
}

/* Plain ASCII needs neither table nor canvas. An escape may reverse, which is drawn. */
static int prepare_for(struct st7920_text_layer *layer, const struct st7920_chunk *chunk,
		       bool *redrawn)
{
	bool ascii = st7920_is_ascii(chunk->bytes, chunk->count);
	int ret;

	ret = st7920_text_make_room(layer, !ascii || memchr(chunk->bytes, '\e', chunk->count));
	if (ret)
		return ret;

	if (st7920_text_load_files(layer, ascii)) {
		*redrawn = st7920_text_convert_again(layer);
		st7920_update_soon(layer->panel);
	}
	return 0;
}

static unsigned int rows_in_use(const struct st7920_grid *grid)
{
	return (BIT(grid->rows) - 1) & ~st7920_grid_unreached_rows(grid);
}

/* bash writes a page a line at a time. The rows to come must not go blank meanwhile. */
static void keep_rows(struct st7920_text_layer *layer, const struct st7920_chunk *chunk,
		      enum st7920_outcome outcome, unsigned int used_before)
{
	if (outcome == ST7920_NEW_PAGE && chunk->target == ST7920_WHOLE_LAYER)
		layer->kept_rows = used_before;
	layer->kept_rows &= st7920_grid_unreached_rows(&layer->text->grid);

	if (chunk->target != ST7920_WHOLE_LAYER)
		return;
	if (outcome == ST7920_STREAM || chunk->bytes[chunk->count - 1] != '\n')
		layer->kept_rows = 0;
	cancel_delayed_work(&layer->expiry);
}

static int take_chunk(struct st7920_text_layer *layer, struct st7920_chunk *chunk, bool *redrawn)
{
	enum st7920_outcome outcome;
	unsigned int used_before;
	int ret;

	ret = prepare_for(layer, chunk, redrawn);
	if (ret)
		return ret;

	used_before = rows_in_use(&layer->text->grid);
	outcome = st7920_take_chunk(&layer->text->writers, &layer->text->grid, chunk);
	ret = st7920_text_refuse(layer->panel->dev, st7920_target_names[chunk->target], outcome,
				 chunk);
	if (ret)
		return ret;

	keep_rows(layer, chunk, outcome, used_before);
	*redrawn |= st7920_text_publish(layer);
	st7920_text_log_losses(layer, chunk->target);
	return 0;
}

/* Returns once the glass shows the chunk. After a bus error it is kept, and shows later. */
int st7920_text_write(struct st7920_text_layer *layer, struct st7920_chunk *chunk)
{
	bool redrawn = false;
	int ret;

	chunk->now_ms = now_ms();
	ret = mutex_lock_killable(&layer->lock);
	if (ret)
		return ret;
	ret = take_chunk(layer, chunk, &redrawn);
	mutex_unlock(&layer->lock);
	if (ret)
		return ret;

	ret = redrawn ? st7920_sync(layer->panel) : st7920_sync_text(layer->panel);
	/* One failed transfer must not end a stream, nor cut a page in two. */
	if (ret && !fatal_signal_pending(current))
		ret = st7920_sync(layer->panel);

	if (chunk->target == ST7920_WHOLE_LAYER && READ_ONCE(layer->kept_rows))
		mod_delayed_work(system_freezable_wq, &layer->expiry,
				 msecs_to_jiffies(KEEP_ROWS_MS));

	if (!mutex_lock_killable(&layer->lock)) {
		st7920_end_chunk(&layer->text->writers, chunk, now_ms(), ret);
		mutex_unlock(&layer->lock);
	}
	return ret;
}

ssize_t st7920_text_read(struct st7920_text_layer *layer, unsigned int target, char *buf,
			 loff_t offset, size_t count)
{
	char *utf8 = kmalloc(ST7920_MAX_READ, GFP_KERNEL);
	size_t length = 1;
	ssize_t ret;

	if (!utf8)
		return -ENOMEM;

	utf8[0] = '\n';
	ret = mutex_lock_killable(&layer->lock);
	if (!ret) {
		if (layer->text)
			length = st7920_read_grid(&layer->text->grid, target, utf8);
		mutex_unlock(&layer->lock);
		ret = memory_read_from_buffer(buf, count, &offset, utf8, length);
	}
	kfree(utf8);
	return ret;
}
