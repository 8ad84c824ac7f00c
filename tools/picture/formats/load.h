/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_LOAD_H
#define ST7920CTL_LOAD_H

#include "picture/formats/film.h"

/* Returns false, having read nothing, if the format needs another program. */
bool read_known_format(struct input *in, struct film *film);

/* "-" is standard input. Both end the program with a message if they fail. */
struct film load_film(const char *path, const struct style *style);
struct film load_first_frame(const char *path, const struct style *style);

#endif
