/* SPDX-License-Identifier: GPL-2.0-only */
/* text/pure on the host, with a clock and a font file that a test controls. */
#ifndef SUPPORT_DESK_H
#define SUPPORT_DESK_H

#include "text/pure/render.h"
#include "text/pure/writers.h"

#define DESK_TEXT	ST7920_WHOLE_LAYER

struct desk {
	struct st7920_typeface face;
	struct st7920_font font;
	struct st7920_grid grid;
	struct st7920_writers writers;
	u8 codes[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS];
	struct st7920_drawn drawn;

	u64 now_ms;
	unsigned int bus_ms;	/* that each write waits for the glass */
	bool marquees;
	size_t file_size;	/* of the font file; 0 if it is missing */
	unsigned int reads;
	unsigned int font_state;
	struct st7920_glyph large_room[ST7920_MOST_GLYPHS];
};

/* An open attribute */
struct desk_file {
	unsigned int target;
	bool appends;
	unsigned long id;
	u64 offset;
};

void desk_init(struct desk *desk, unsigned int columns, unsigned int rows);
void desk_set_typeface(struct desk *desk, unsigned int choice, unsigned int charset);
void desk_retry_font(struct desk *desk);
void desk_render(struct desk *desk);
void desk_step(struct desk *desk, unsigned int interval_ms);
enum st7920_outcome desk_write(struct desk *desk, struct desk_file *file, const void *bytes,
			       size_t count);
/* The write is taken, and then the bus fails. */
void desk_write_in_vain(struct desk *desk, struct desk_file *file, const char *text);
/* Without the last line feed, and with " / " for the others. It lasts until the next call. */
const char *desk_read(const struct desk *desk, unsigned int target);

#endif /* SUPPORT_DESK_H */
