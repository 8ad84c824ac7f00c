/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture file as a stream. Every function here ends the program if it fails. */
#ifndef ST7920CTL_INPUT_H
#define ST7920CTL_INPUT_H

#include <stdio.h>
#include <stdnoreturn.h>

#include "picture/picture.h"

#define MEMORY_LIMIT_MB 256
#define MEMORY_LIMIT (MEMORY_LIMIT_MB * 1000000ULL)

struct input {
	const char *name;	/* for messages */
	FILE *file;
	enum { BYTES, UTF16_LE, UTF16_BE } encoding;
	uint64_t bytes_read;	/* from the file, the buffer's among them */
	uint64_t reserved;	/* of MEMORY_LIMIT */
	size_t at, end;		/* what is left in the buffer */
	uint8_t buffer[16384];
};

/* Leaves the start of the file in the buffer. */
void input_start(struct input *in, const char *name, FILE *file);
/* Looks that far ahead, but only within the buffer. */
bool input_has(const struct input *in, size_t offset, const char *bytes);
unsigned long long input_position(const struct input *in);

/* These may meet the end of the file. */
int input_peek(struct input *in);
size_t input_read(struct input *in, void *data, size_t size);
/* Lets a pipe's writer finish, which would otherwise die of SIGPIPE. */
void input_drain(struct input *in);

/* For these, the end of the file is damage. */
uint8_t input_byte(struct input *in);
void input_take(struct input *in, void *data, size_t size);
void input_skip(struct input *in, uint64_t size);

noreturn void input_cut_short(const struct input *in);
noreturn void input_too_large(const struct input *in);

/* To be called before memory is taken whose amount the file decides. */
void input_reserve(struct input *in, uint64_t size);
void input_reserve_pixels(struct input *in, uint32_t width, uint32_t height, int bytes_each);
struct picture input_new_picture(struct input *in, uint32_t width, uint32_t height, bool has_alpha);

#endif
