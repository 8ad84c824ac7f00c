/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's text layer. */
#ifndef ST7920_TEXT_LAYER_H
#define ST7920_TEXT_LAYER_H

#include <linux/mutex.h>

#include "files.h"
#include "ticker.h"
#include "pure/writers.h"

#define ST7920_EXPECTED_CHARSET		"gb2312, big5 or ascii"
#define ST7920_EXPECTED_FONT		"auto, rom or drawn"
#define ST7920_EXPECTED_MARQUEE_MS	"0, or from 50 to 5000"

static inline bool st7920_is_marquee_ms(unsigned int value)
{
	return !value || (value >= 50 && value <= 5000);
}

struct st7920;

/**
 * struct st7920_text_layer - a panel's text
 * @lock: guards all but @ticker and @expiry. It is held across modprobe and file
 *	access, so nothing that the worker or the framebuffer does may take it.
 * @files: the typeface
 * @marquee_ms: the time between a long line's steps, or 0
 * @beyond_ascii: something else has been written, which needs the NLS table
 * @logged: a bit for each kind of loss that the log has told of
 * @kept_rows: rows that still show the page before this one
 * @text: allocated at the first write
 * @canvas: allocated when something may first have to be drawn
 * @ticker: moves the long lines
 * @expiry: ends @kept_rows
 */
struct st7920_text_layer {
	struct mutex lock; /* see above */
	struct st7920_text_files files;
	unsigned int marquee_ms;
	bool beyond_ascii;
	unsigned long logged;
	unsigned int kept_rows;
	struct st7920_text *text;
	struct st7920_canvas *canvas;
	struct st7920_ticker ticker;
	struct delayed_work expiry;
};

void st7920_text_layer_init(struct st7920 *panel);
int st7920_text_layer_read_properties(struct st7920 *panel);
void st7920_text_layer_set_lit(struct st7920 *panel, bool lit);
void st7920_text_layer_stop(struct st7920 *panel);
void st7920_text_layer_free(struct st7920 *panel);

int st7920_text_layer_write(struct st7920 *panel, struct st7920_write *write);
ssize_t st7920_text_layer_read(struct st7920 *panel, unsigned int target, char *buf, loff_t offset,
			       size_t count);
void st7920_text_layer_set_charset(struct st7920 *panel, unsigned int charset);
void st7920_text_layer_set_font(struct st7920 *panel, unsigned int choice);
void st7920_text_layer_set_marquee(struct st7920 *panel, unsigned int interval_ms);

#endif /* ST7920_TEXT_LAYER_H */
