/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's text layer. */
#ifndef ST7920_TEXT_LAYER_H
#define ST7920_TEXT_LAYER_H

#include <linux/mutex.h>

#include "../core/panel.h"
#include "font-file.h"
#include "pure/writers.h"
#include "table.h"

#define ST7920_EXPECTED_CHARSET		"gb2312, big5 or ascii"
#define ST7920_EXPECTED_FONT		"auto, rom or drawn"
#define ST7920_EXPECTED_MARQUEE_MS	"0, or from 50 to 5000"

static inline bool st7920_is_marquee_ms(unsigned int value)
{
	return !value || (value >= 50 && value <= 5000);
}

struct st7920_text {
	struct st7920_grid grid;
	struct st7920_writers writers;
	u8 codes[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS];
};

/* The core reads one of @pictures while the other is drawn. */
struct st7920_canvas {
	struct st7920_font font;
	struct st7920_drawn pictures[2];
	unsigned int shown;
};

/**
 * struct st7920_text_font - what the font needs besides itself
 * @file: the way to its file
 * @large_room: for the glyphs, once they have outgrown the font's own room
 * @hurries: limits how often a wait is cut short
 * @logged: the fault that the log last told of
 * @waiting: it has a fault, and is not read before @retry_at
 * @wait_ms: the last such wait
 * @retry_at: in jiffies
 * @retry: tries it again then
 */
struct st7920_text_font {
	struct st7920_font_file file;
	struct st7920_glyph *large_room;
	struct ratelimit_state hurries;
	enum st7920_font_fault logged;
	bool waiting;
	unsigned int wait_ms;
	u64 retry_at;
	struct delayed_work retry;
};

/**
 * struct st7920_halt_text - the page that shows after a halt
 * @bytes: as it was written
 * @length: of @bytes
 * @is_drawn: the core has it as it should be
 * @prepare: draws the device tree's text after the probe
 */
struct st7920_halt_text {
	u8 *bytes;
	size_t length;
	bool is_drawn;
	struct work_struct prepare;
};

/**
 * struct st7920_text_layer - a panel's text
 * @panel: the panel that shows it
 * @lock: guards what follows, but for @expiry. It is held across modprobe and
 *	file access, so neither the worker nor the framebuffer may take it.
 * @face: the typeface
 * @tables: the state of its NLS table
 * @font: and of its font
 * @marquee_ms: the time between a long strip's steps, or 0
 * @beyond_ascii: text other than ASCII has been written, which needs the NLS table
 * @logged: a bit for each kind of loss that the log has told of
 * @font_state: as it was when the text was last measured
 * @without_rom: the core was last told that all is drawn
 * @kept_rows: rows that still show the page before this one
 * @text: allocated at the first write
 * @canvas: allocated when something may first have to be drawn
 * @halt: the text for a halt
 * @expiry: ends @kept_rows
 */
struct st7920_text_layer {
	struct st7920 *panel;

	struct mutex lock; /* see above */
	struct st7920_typeface face;
	struct st7920_tables tables;
	struct st7920_text_font font;
	unsigned int marquee_ms;
	bool beyond_ascii;
	unsigned long logged;
	unsigned int font_state;
	bool without_rom;
	unsigned int kept_rows;
	struct st7920_text *text;
	struct st7920_canvas *canvas;
	struct st7920_halt_text halt;
	struct delayed_work expiry;
};

/* All that the rest of the driver uses */
int st7920_text_init(struct st7920_text_layer *layer, struct st7920 *panel);
void st7920_text_start(struct st7920_text_layer *layer);
void st7920_text_stop(struct st7920_text_layer *layer);
void st7920_text_free(struct st7920_text_layer *layer);

/* layer.c. From here on, each file calls only those that are listed after it. */
void st7920_text_set_charset(struct st7920_text_layer *layer, unsigned int charset);
void st7920_text_set_font(struct st7920_text_layer *layer, unsigned int choice);
void st7920_text_set_marquee(struct st7920_text_layer *layer, unsigned int interval_ms);

/* io.c */
int st7920_text_write(struct st7920_text_layer *layer, struct st7920_chunk *chunk);
ssize_t st7920_text_read(struct st7920_text_layer *layer, unsigned int target, char *buf,
			 loff_t offset, size_t count);

/* halt.c */
int st7920_text_init_halt(struct st7920_text_layer *layer);
int st7920_text_write_halt(struct st7920_text_layer *layer, const struct st7920_chunk *chunk);
ssize_t st7920_text_read_halt(struct st7920_text_layer *layer, char *buf, loff_t offset,
			      size_t count);

/* load.c */
int st7920_text_make_room(struct st7920_text_layer *layer, bool to_draw);
bool st7920_text_load_files(struct st7920_text_layer *layer, bool ascii);

/* publish.c */
void st7920_text_init_timers(struct st7920_text_layer *layer);
bool st7920_text_publish(struct st7920_text_layer *layer);
int st7920_text_draw_halt(struct st7920_text_layer *layer);
bool st7920_text_convert_again(struct st7920_text_layer *layer);

/* font.c */
void st7920_text_init_font(struct st7920_text_layer *layer);
void st7920_text_open_font(struct st7920_text_layer *layer);
void st7920_text_choose_font(struct st7920_text_layer *layer);
void st7920_text_check_font(struct st7920_text_layer *layer);
bool st7920_text_retry_font(struct st7920_text_layer *layer);
void st7920_text_stop_font(struct st7920_text_layer *layer);

/* log.c */
extern const char *const st7920_target_names[ST7920_TARGETS];

void st7920_text_log_losses(struct st7920_text_layer *layer, unsigned int target);
void st7920_text_log_halt_losses(struct st7920_text_layer *layer, const struct st7920_grid *grid);
void st7920_text_log_font_fault(struct st7920_text_layer *layer);
int st7920_text_refuse(struct device *dev, const char *name, enum st7920_outcome outcome,
		       const struct st7920_chunk *chunk);

#endif /* ST7920_TEXT_LAYER_H */
