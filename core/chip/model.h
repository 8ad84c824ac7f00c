/* SPDX-License-Identifier: GPL-2.0-only */
/* The glass, and how it is wired to the controller. */
#ifndef ST7920_MODEL_H
#define ST7920_MODEL_H

#include <linux/math.h>
#include <linux/types.h>

#include "isa.h"

#define ST7920_MAX_WIDTH	256
#define ST7920_MAX_FOLDED_WIDTH	128
#define ST7920_MAX_HEIGHT	64
#define ST7920_MAX_ROWS		(ST7920_MAX_HEIGHT / ST7920_CELL)
#define ST7920_MAX_COLUMNS	(ST7920_RAM_LINE_WORDS * 2)

/* The glass as the controller sees it, whichever way it is mounted. */
struct st7920_model {
	unsigned int width;
	unsigned int height;
	unsigned int rotation;
	bool legacy;		/* an old controller, with icons and a sleep instruction */
	bool look_alike;	/* firmware that imitates the chip, without scroll or standby */
	bool dual;		/* two controllers; a copy, as pure code cannot see the bus */
};

static inline bool st7920_is_folded(const struct st7920_model *model)
{
	return model->height > ST7920_SCANLINES && !model->dual;
}

static inline unsigned int st7920_rows(const struct st7920_model *model)
{
	return model->height / ST7920_CELL;
}

static inline unsigned int st7920_cells(const struct st7920_model *model)
{
	return DIV_ROUND_UP(model->width, ST7920_CELL);
}

/* Half-width characters that show whole: 15 on a panel 122 pixels wide. */
static inline unsigned int st7920_columns(const struct st7920_model *model)
{
	return model->width / (ST7920_CELL / 2);
}

#endif /* ST7920_MODEL_H */
