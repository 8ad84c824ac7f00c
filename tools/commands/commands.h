/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_COMMANDS_H
#define ST7920CTL_COMMANDS_H

#include <getopt.h>

#include "picture/picture.h"

#define EXIT_USAGE 2
#define SHORT_OPTIONS "d:ho:"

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

/* Each has a letter, by which the table of commands names it. */
extern const struct option options[];

/* Ends the program with a message if the option or its value is bad. */
void parse_option(struct request *request, int letter, const char *value);

/* Each returns the exit status. */
int command_show(const struct request *request);
int command_snapshot(const struct request *request);
int command_pattern(const struct request *request);
int command_console(const struct request *request);
int command_clear(const struct request *request);
int command_run(const struct request *request);
int command_status(const struct request *request);
int command_autostart(const struct request *request);
int command_doctor(const struct request *request);
int command_tune(const struct request *request);
int command_report(const struct request *request);

#endif
