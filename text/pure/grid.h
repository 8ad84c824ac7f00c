/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's rows of text, as "text" and each "lineN" write them. */
#ifndef ST7920_GRID_H
#define ST7920_GRID_H

#include "../../core/chip/model.h"
#include "decoder.h"
#include "marquee.h"
#include "typeface.h"

/* A target is the row of a strip, which is what a lineN writes, or this. */
#define ST7920_WHOLE_LAYER	ST7920_MAX_ROWS
#define ST7920_TARGETS		(ST7920_MAX_ROWS + 1)

#define ST7920_STRIP_CHARS	256
#define ST7920_STRIP_LANDMARKS	ST7920_LANDMARKS(ST7920_STRIP_CHARS)
/* The largest panel, with every mark and line feed, and the character that scrolls it */
#define ST7920_LAYER_CHARS \
	((ST7920_MAX_ROWS * ST7920_MAX_COLUMNS + 2) * (1 + ST7920_MAX_MARKS))

/**
 * struct st7920_target - what one attribute writes on
 * @sheet: its characters
 * @scrolls: a stream wrote last, not a page
 * @reversed: what comes next shows inverted
 * @after_cr: a carriage return has just ended a row
 * @began_row: the pen has written its row from the start, over a line that had wrapped into it
 */
struct st7920_target {
	struct st7920_sheet sheet;
	bool scrolls;
	bool reversed;
	bool after_cr;
	bool began_row;
};

struct st7920_losses {
	bool control;		/* a control character was dropped */
	bool part;		/* so was part of a character */
	bool bytes;		/* some were not UTF-8 */
	unicode_t missing;	/* the last character that became a question mark, or 0 */
};

/**
 * struct st7920_grid - a panel's text
 * @face: gives the characters their widths
 * @columns: of the glass
 * @rows: of the glass
 * @targets: a strip for each row, which never wraps, and then the whole layer
 * @covered: the rows where the strip shows, in place of the whole layer
 * @newly_covered: a strip has been written since the last stream to the whole layer
 * @marquees: one for each strip
 * @replaced: each marquee before its strip was rewritten, to resume if the text is the same
 * @losses: for the caller to log and reset
 * @strip_chars: room for the strips
 * @layer_chars: room for the whole layer
 * @strip_landmarks: room for the strips' landmarks
 * @layer_landmarks: and for the whole layer's
 */
struct st7920_grid {
	const struct st7920_typeface *face;
	unsigned int columns;
	unsigned int rows;
	struct st7920_target targets[ST7920_TARGETS];
	unsigned int covered;
	bool newly_covered;
	struct st7920_marquee marquees[ST7920_MAX_ROWS];
	struct st7920_marquee replaced[ST7920_MAX_ROWS];
	struct st7920_losses losses;
	struct st7920_char strip_chars[ST7920_MAX_ROWS][ST7920_STRIP_CHARS];
	struct st7920_char layer_chars[ST7920_LAYER_CHARS];
	struct st7920_landmark strip_landmarks[ST7920_MAX_ROWS][ST7920_STRIP_LANDMARKS];
	struct st7920_landmark layer_landmarks[ST7920_LANDMARKS(ST7920_LAYER_CHARS)];
};

/* A character in view, with the number of combining @marks that follow it in memory */
struct st7920_cluster {
	const struct st7920_char *c;
	unsigned int marks;
	unsigned int column;
	unsigned int width;
	bool in_cjk;
};

typedef void st7920_visitor(void *context, const struct st7920_cluster *cluster);

void st7920_grid_init(struct st7920_grid *grid, const struct st7920_typeface *face,
		      unsigned int columns, unsigned int rows);
void st7920_grid_begin_page(struct st7920_grid *grid, unsigned int target);
void st7920_grid_begin_chunk(struct st7920_grid *grid, unsigned int target, bool is_stream);
void st7920_grid_obey(struct st7920_grid *grid, unsigned int target, struct st7920_order order);
void st7920_grid_measure_again(struct st7920_grid *grid);
void st7920_grid_name_wanted(const struct st7920_grid *grid);
bool st7920_grid_set_marquees(struct st7920_grid *grid, bool enabled);

void st7920_grid_visit(const struct st7920_grid *grid, unsigned int row, st7920_visitor *visitor,
		       void *context);
unsigned int st7920_grid_unreached_rows(const struct st7920_grid *grid);
bool st7920_grid_is_full(const struct st7920_grid *grid, unsigned int target);
bool st7920_grid_is_cut(const struct st7920_grid *grid, unsigned int target);

#endif /* ST7920_GRID_H */
