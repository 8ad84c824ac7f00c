/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_OPTIONS_H
#define ST7920CTL_OPTIONS_H

#include <getopt.h>

#include "commands/request.h"

#define SHORT_OPTIONS "d:ho:"

/* Each has a letter, by which the table of commands names it. */
extern const struct option options[];

/* Ends the program with a message if the option or its value is bad. */
void parse_option(struct request *request, int letter, const char *value);

#endif
