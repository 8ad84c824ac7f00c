/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Random text, beside what the documentation says it shows. This is a plain array of
 * columns that never parses a byte, and shares no code with the driver.
 */
#ifndef SUPPORT_TYPIST_H
#define SUPPORT_TYPIST_H

#include "reference.h"

#define TYPIST_TEXT	4
#define TYPIST_COLUMNS	256

struct typed_column {
	unicode_t ch;		/* 0 for nothing */
	bool is_rest;		/* of the character or tab to its left */
	bool reversed;
	bool is_padding;	/* for the character to its right */
};

struct typed_row {
	struct typed_column at[TYPIST_COLUMNS];
	unsigned int length;
	bool as_typed;		/* it has no room for padding */
	bool wraps;		/* its line goes on in the next row */
};

struct typed_pen {
	unsigned int row, column;
	bool reversed, after_cr;
	bool began_row;		/* it has written its row from the first column */
};

struct typist {
	unsigned int columns, rows;
	struct typed_row text[4], lines[4];
	struct typed_pen pens[5];
	bool line_shows[4], line_is_newer;
	unsigned int steps[4];	/* of each marquee since its start */
	unsigned int squeezes;	/* how often a row has given up its padding */

	/* The last piece of text: for "lineN" or TYPIST_TEXT, and whether for >> */
	unsigned int target;
	bool is_stream;
	char bytes[2048];
	size_t count;
};

void typist_init(struct typist *typist, unsigned int columns, unsigned int rows);
void typist_type(struct typist *typist);
/* With @pause_steps of 0, long lines keep still. */
void typist_show(const struct typist *typist, struct wanted *wanted, unsigned int pause_steps);

#endif /* SUPPORT_TYPIST_H */
