/* SPDX-License-Identifier: GPL-2.0-only */
/* From the grid to ROM codes and dots, and back to UTF-8. */
#ifndef ST7920_RENDER_H
#define ST7920_RENDER_H

#include "../../core/drawn.h"
#include "grid.h"

/*
 * A character reads as at most four bytes and a space of padding. Each column, and each row's end,
 * may add an escape of four bytes. Then come the line feeds.
 */
#define ST7920_MAX_READ \
	(ST7920_LAYER_CHARS * 5 + ST7920_MAX_ROWS * ((ST7920_MAX_COLUMNS + 1) * 4 + 1))

void st7920_render(const struct st7920_grid *grid, unsigned int kept_rows,
		   u8 codes[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS], struct st7920_drawn *drawn);
size_t st7920_read_grid(const struct st7920_grid *grid, unsigned int target,
			char utf8[ST7920_MAX_READ]);

#endif /* ST7920_RENDER_H */
