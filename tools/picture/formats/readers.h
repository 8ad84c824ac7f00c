/* SPDX-License-Identifier: GPL-2.0-only */
/* Each reader adds at least one frame to the film, or ends the program with a message. */
#ifndef ST7920CTL_READERS_H
#define ST7920CTL_READERS_H

#include "picture/formats/film.h"

bool is_bmp(const struct input *in);
bool is_gif(const struct input *in);
bool is_jpeg(const struct input *in);
bool is_png(const struct input *in);
bool is_pnm(const struct input *in);
bool is_webp(const struct input *in);
bool is_xbm(const struct input *in);

void read_bmp(struct input *in, struct film *film);
void read_gif(struct input *in, struct film *film);
void read_jpeg(struct input *in, struct film *film);
void read_png(struct input *in, struct film *film);
void read_pnm(struct input *in, struct film *film);
void read_webp(struct input *in, struct film *film);
void read_xbm(struct input *in, struct film *film);

/* Any other format, through another program. */
void read_converted(struct input *in, struct film *film);

#endif
