/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_REQUEST_H
#define ST7920CTL_REQUEST_H

#include "picture/picture.h"

#define EXIT_USAGE 2

struct request {
	char **operands;	/* ends with NULL */
	const char *operand;	/* the first */
	const char *typed[128];	/* each option's value, by its letter; NULL: not given */
	const char *device;	/* NULL: the only panel */
	const char *output;	/* NULL: the panel */
	int width, height;	/* of the output file */
	enum kind kind;
	enum fit fit;
	enum dither dither;
	enum background background;
	bool invert;
	unsigned int loops;	/* 0: not given */
	const char *font;
	int vt;			/* 0: not given */
	int depth;		/* 0: not given */
	int interval;		/* seconds between updates; 0: draw once */
};

#endif
