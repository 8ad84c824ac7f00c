// SPDX-License-Identifier: GPL-2.0-only
/* A panel's text layer: from the attributes, through the grid, to the panel's settings. */

#include <linux/fs.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../core/panel.h"
#include "../core/properties.h"
#include "pure/render.h"

/* With the timer's slack and the update, old rows are gone within 50 ms. */
#define KEEP_ROWS_MS	30

/* The first bits of @logged say that a target's text was cut. */
enum { LOGGED_MISSING = ST7920_TARGETS, LOGGED_CONTROL, LOGGED_PART };

struct st7920_text {
	struct st7920_grid grid;
	struct st7920_writers writers;
	u8 codes[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS];
};

struct st7920_canvas {
	struct st7920_font font;
	struct st7920_drawn draft;
	struct st7920_drawn shown;	/* the settings point here */
};

static const char *const target_names[ST7920_TARGETS] = {
	"line0", "line1", "line2", "line3", [ST7920_WHOLE_LAYER] = "text",
};

static u64 now_ms(void)
{
	return ktime_to_ms(ktime_get());
}

static int need_text(struct st7920 *panel)
{
	struct st7920_text_layer *layer = &panel->text;

	if (layer->text)
		return 0;

	layer->text = kvzalloc(sizeof(*layer->text), GFP_KERNEL);
	if (!layer->text)
		return -ENOMEM;

	st7920_grid_init(&layer->text->grid, &layer->files.face, st7920_columns(&panel->model),
			 st7920_rows(&panel->model));
	return 0;
}

static int need_canvas(struct st7920 *panel)
{
	struct st7920_text_layer *layer = &panel->text;

	if (layer->canvas)
		return 0;

	layer->canvas = kvzalloc(sizeof(*layer->canvas), GFP_KERNEL);
	if (!layer->canvas)
		return -ENOMEM;

	st7920_open_font(&layer->files, &layer->canvas->font, panel->dev);
	return 0;
}

static void measure_again(struct st7920_text_layer *layer)
{
	layer->kept_rows = 0;
	st7920_grid_measure_again(&layer->text->grid);
}

static void render(struct st7920 *panel)
{
	struct st7920_text_layer *layer = &panel->text;
	struct st7920_grid *grid = &layer->text->grid;
	bool moving;

	/* The file can fail at any read, but only once. */
	for (;;) {
		moving = st7920_grid_set_marquees(grid, layer->marquee_ms);
		st7920_render(grid, layer->kept_rows, layer->text->codes,
			      layer->canvas ? &layer->canvas->draft : NULL);
		if (!st7920_font_has_failed(&layer->files, panel->dev))
			break;
		measure_again(layer);
	}
	st7920_ticker_set_interval(&layer->ticker, moving ? layer->marquee_ms : 0);
}

/* Gives the text to the worker. Returns whether GDRAM may have to change. */
static bool publish(struct st7920 *panel)
{
	struct st7920_settings *settings = &panel->settings;
	struct st7920_text_layer *layer = &panel->text;
	struct st7920_canvas *canvas = layer->canvas;
	bool changed = false, has_dots = false, was_without_rom = settings->without_rom;

	render(panel);
	if (canvas) {
		changed = memcmp(&canvas->shown, &canvas->draft, sizeof(canvas->draft));
		has_dots = memchr_inv(&canvas->draft, 0, sizeof(canvas->draft));
	}

	mutex_lock(&panel->lock);
	memcpy(settings->text, layer->text->codes, st7920_rows(&panel->model) * ST7920_MAX_COLUMNS);
	if (changed)
		canvas->shown = canvas->draft;
	settings->drawn = has_dots ? &canvas->shown : NULL;
	settings->without_rom = st7920_draws_all(&layer->files.face);
	mutex_unlock(&panel->lock);

	return changed || was_without_rom || settings->without_rom;
}

/* A program that loses something once will do so again, so each kind is logged once. */
static bool is_news(struct st7920_text_layer *layer, unsigned int kind)
{
	return !__test_and_set_bit(kind, &layer->logged);
}

static void log_losses(struct st7920 *panel, unsigned int target)
{
	struct st7920_text_layer *layer = &panel->text;
	struct st7920_grid *grid = &layer->text->grid;
	const char *name = target_names[target];
	struct device *dev = panel->dev;

	if (st7920_grid_is_cut(grid, target) && is_news(layer, target)) {
		if (target == ST7920_WHOLE_LAYER)
			dev_warn(dev, "text: cut below the last of %u rows\n", grid->rows);
		else if (layer->marquee_ms)
			dev_warn(dev, "%s: cut after its first line, or at %u characters\n", name,
				 ST7920_LINE_CHARS);
		else
			dev_warn(dev, "%s: cut at the end of the row (%u columns); see marquee_ms\n",
				 name, grid->columns);
	}

	if (grid->losses.missing && is_news(layer, LOGGED_MISSING))
		dev_warn(dev, "text: no U+%04X in the %s ROM%s, shown as '?'\n",
			 grid->losses.missing, st7920_charset_names[layer->files.face.rom.charset],
			 st7920_can_draw(&layer->files.face) ? " or the font file" : "");
	if (grid->losses.control && is_news(layer, LOGGED_CONTROL))
		dev_warn(dev, "%s: dropped a control character\n", name);
	if (grid->losses.part && is_news(layer, LOGGED_PART))
		dev_warn(dev, "%s: dropped part of a character at a line end; if it is Latin-1, convert it first\n",
			 name);
	grid->losses = (struct st7920_losses) {};
}

/* Returns 0 for a write that was taken. */
static int refuse(struct device *dev, enum st7920_verdict verdict, const struct st7920_write *write)
{
	const char *name = target_names[write->target];

	switch (verdict) {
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
				     name, write->offset + write->taken);
		return -EILSEQ;
	default:
		return 0;
	}
}

static bool is_ascii(const u8 *bytes, size_t count)
{
	while (count && *bytes < 0x80) {
		bytes++;
		count--;
	}
	return !count;
}

/* Plain ASCII needs neither table nor canvas. An escape may reverse, which is drawn. */
static int prepare_for(struct st7920 *panel, const struct st7920_write *write, bool *redrawn)
{
	struct st7920_text_layer *layer = &panel->text;
	bool ascii = is_ascii(write->bytes, write->count), changed = false;
	int ret;

	ret = need_text(panel);
	if (!ret && (!ascii || memchr(write->bytes, '\e', write->count) ||
		     layer->files.face.choice == ST7920_FONT_DRAWN))
		ret = need_canvas(panel);
	if (ret)
		return ret;

	layer->beyond_ascii |= !ascii;
	if (!ascii)
		changed = st7920_load_table(&layer->files, panel->dev);
	if (layer->files.known_fault == ST7920_FONT_INTERRUPTED) {
		st7920_open_font(&layer->files, &layer->canvas->font, panel->dev);
		changed = true;
	}
	if (changed) {
		measure_again(layer);
		*redrawn = publish(panel);
		st7920_update_soon(panel);
	}
	return 0;
}

static unsigned int rows_in_use(const struct st7920_grid *grid)
{
	return (BIT(grid->rows) - 1) & ~st7920_grid_unreached_rows(grid);
}

/* bash writes a page a line at a time. The rows to come must not go blank meanwhile. */
static void keep_rows(struct st7920_text_layer *layer, const struct st7920_write *write,
		      enum st7920_verdict verdict, unsigned int used_before)
{
	if (verdict == ST7920_NEW_PAGE && write->target == ST7920_WHOLE_LAYER)
		layer->kept_rows = used_before;
	layer->kept_rows &= st7920_grid_unreached_rows(&layer->text->grid);

	if (write->target != ST7920_WHOLE_LAYER)
		return;
	if (verdict == ST7920_STREAM || write->bytes[write->count - 1] != '\n')
		layer->kept_rows = 0;
	cancel_delayed_work(&layer->expiry);
}

static int take_write(struct st7920 *panel, struct st7920_write *write, bool *redrawn)
{
	struct st7920_text_layer *layer = &panel->text;
	enum st7920_verdict verdict;
	unsigned int used_before;
	int ret;

	ret = prepare_for(panel, write, redrawn);
	if (ret)
		return ret;

	used_before = rows_in_use(&layer->text->grid);
	verdict = st7920_take_write(&layer->text->writers, &layer->text->grid, write);
	ret = refuse(panel->dev, verdict, write);
	if (ret)
		return ret;

	keep_rows(layer, write, verdict, used_before);
	*redrawn |= publish(panel);
	log_losses(panel, write->target);
	return 0;
}

/* Returns once the glass shows the write. After a bus error it is kept, and shows later. */
int st7920_text_layer_write(struct st7920 *panel, struct st7920_write *write)
{
	struct st7920_text_layer *layer = &panel->text;
	bool redrawn = false;
	int ret;

	write->now_ms = now_ms();
	ret = mutex_lock_killable(&layer->lock);
	if (ret)
		return ret;
	ret = take_write(panel, write, &redrawn);
	mutex_unlock(&layer->lock);
	if (ret)
		return ret;

	ret = redrawn ? st7920_sync(panel) : st7920_sync_text(panel);
	/* One failed transfer must not end a stream, nor cut a page in two. */
	if (ret && !fatal_signal_pending(current))
		ret = st7920_sync(panel);

	if (write->target == ST7920_WHOLE_LAYER && READ_ONCE(layer->kept_rows))
		mod_delayed_work(system_freezable_wq, &layer->expiry,
				 msecs_to_jiffies(KEEP_ROWS_MS));

	if (ret && !mutex_lock_killable(&layer->lock)) {
		st7920_write_failed(&layer->text->writers, write, now_ms());
		mutex_unlock(&layer->lock);
	}
	return ret;
}

ssize_t st7920_text_layer_read(struct st7920 *panel, unsigned int target, char *buf, loff_t offset,
			       size_t count)
{
	struct st7920_text_layer *layer = &panel->text;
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

static void convert_again(struct st7920 *panel)
{
	struct st7920_text_layer *layer = &panel->text;

	if (!layer->text)
		return;

	__clear_bit(LOGGED_MISSING, &layer->logged);
	measure_again(layer);
	publish(panel);
	log_losses(panel, ST7920_WHOLE_LAYER);
}

void st7920_text_layer_set_charset(struct st7920 *panel, unsigned int charset)
{
	struct st7920_text_layer *layer = &panel->text;

	mutex_lock(&layer->lock);
	st7920_unload_table(&layer->files);
	WRITE_ONCE(layer->files.face.rom.charset, charset);
	if (layer->beyond_ascii)
		st7920_load_table(&layer->files, panel->dev);
	convert_again(panel);
	mutex_unlock(&layer->lock);
}

void st7920_text_layer_set_font(struct st7920 *panel, unsigned int choice)
{
	struct st7920_text_layer *layer = &panel->text;

	mutex_lock(&layer->lock);
	WRITE_ONCE(layer->files.face.choice, choice);

	/* Without memory the ROM stands in, and the next write reports it. */
	if (!need_text(panel)) {
		if (layer->canvas)
			st7920_open_font(&layer->files, &layer->canvas->font, panel->dev);
		else if (choice == ST7920_FONT_DRAWN)
			need_canvas(panel);
	}
	convert_again(panel);
	mutex_unlock(&layer->lock);
}

void st7920_text_layer_set_marquee(struct st7920 *panel, unsigned int interval_ms)
{
	struct st7920_text_layer *layer = &panel->text;

	mutex_lock(&layer->lock);
	WRITE_ONCE(layer->marquee_ms, interval_ms);
	if (layer->text)
		publish(panel);
	mutex_unlock(&layer->lock);
}

static void step_marquees(struct st7920_ticker *ticker)
{
	struct st7920 *panel = container_of(ticker, struct st7920, text.ticker);
	struct st7920_text_layer *layer = &panel->text;
	bool moved = false;
	unsigned int row;

	mutex_lock(&layer->lock);
	for (row = 0; row < ST7920_MAX_ROWS; row++)
		moved |= st7920_marquee_step(&layer->text->grid.marquees[row], layer->marquee_ms);
	if (moved)
		publish(panel);
	mutex_unlock(&layer->lock);

	if (moved)
		st7920_update_soon(panel);
}

static void drop_kept_rows(struct work_struct *work)
{
	struct st7920 *panel = container_of(work, struct st7920, text.expiry.work);

	mutex_lock(&panel->text.lock);
	panel->text.kept_rows = 0;
	publish(panel);
	mutex_unlock(&panel->text.lock);
	st7920_update_soon(panel);
}

void st7920_text_layer_init(struct st7920 *panel)
{
	mutex_init(&panel->text.lock);
	st7920_ticker_init(&panel->text.ticker, step_marquees);
	INIT_DELAYED_WORK(&panel->text.expiry, drop_kept_rows);
	memset(panel->settings.text, ' ', sizeof(panel->settings.text));
}

/* Loads nothing, as the root file system may not be there yet. */
int st7920_text_layer_read_properties(struct st7920 *panel)
{
	struct st7920_text_layer *layer = &panel->text;
	struct st7920_typeface *face = &layer->files.face;
	struct device *dev = panel->dev;
	int ret;

	ret = st7920_read_keyword(dev, "sitronix,charset", &face->rom.charset, st7920_charset_names,
				  ST7920_EXPECTED_CHARSET) ?:
	      st7920_read_keyword(dev, "sitronix,font", &face->choice, st7920_font_names,
				  ST7920_EXPECTED_FONT) ?:
	      st7920_read_number(dev, "sitronix,marquee-ms", &layer->marquee_ms, 0, U32_MAX, 1);
	if (ret)
		return ret;

	if (!st7920_is_marquee_ms(layer->marquee_ms))
		return dev_err_probe(dev, -EINVAL, "sitronix,marquee-ms is %u, but must be %s\n",
				     layer->marquee_ms, ST7920_EXPECTED_MARQUEE_MS);

	panel->settings.without_rom = face->choice == ST7920_FONT_DRAWN;
	return 0;
}

/* Long lines keep still on a dark glass. Never sleeps, but is not for interrupts. */
void st7920_text_layer_set_lit(struct st7920 *panel, bool lit)
{
	st7920_ticker_set_lit(&panel->text.ticker, lit);
}

/* Once the attributes are gone. After it, nothing here uses the device or the worker. */
void st7920_text_layer_stop(struct st7920 *panel)
{
	st7920_ticker_stop(&panel->text.ticker);
	cancel_delayed_work_sync(&panel->text.expiry);
}

void st7920_text_layer_free(struct st7920 *panel)
{
	st7920_unload_table(&panel->text.files);
	kvfree(panel->text.canvas);
	kvfree(panel->text.text);
}
