// SPDX-License-Identifier: GPL-2.0-only
/* Reads a picture file in pieces, and keeps count of the memory that it asks for. */
#include <err.h>
#include <string.h>
#include <sys/param.h>

#include "picture/formats/input.h"

/* A phone's photograph may have a video after it. A stream may have no end. */
#define MAX_TRAILER (128 * MIB)

/* The formats that are text need only ASCII. */
static void narrow_utf16(struct input *in)
{
	int low = in->encoding == UTF16_BE;

	in->end /= 2;
	for (size_t i = 0; i < in->end; i++)
		in->buffer[i] = in->buffer[2 * i + !low] ? '?' : in->buffer[2 * i + low];
}

static bool has_more(struct input *in)
{
	if (in->at < in->end)
		return true;
	in->at = 0;
	in->end = fread(in->buffer, 1, sizeof(in->buffer), in->file);
	if (ferror(in->file))
		err(1, "%s", in->name);
	in->bytes_read += in->end;
	if (in->encoding != BYTES)
		narrow_utf16(in);
	return in->end;
}

void input_start(struct input *in, const char *name, FILE *file)
{
	*in = (struct input){ .name = name, .file = file };
	if (!has_more(in))
		errx(1, "%s is empty", name);

	/* Windows puts a byte-order mark before text. */
	if (input_has(in, 0, "\xef\xbb\xbf")) {
		in->at = 3;
	} else if (input_has(in, 0, "\xff\xfe") || input_has(in, 0, "\xfe\xff")) {
		in->encoding = in->buffer[0] == 0xff ? UTF16_LE : UTF16_BE;
		narrow_utf16(in);
		in->at = 1;
	}
}

bool input_has(const struct input *in, size_t offset, const char *bytes)
{
	size_t start = in->at + offset, count = strlen(bytes);

	return start + count <= in->end && !memcmp(in->buffer + start, bytes, count);
}

unsigned long long input_position(const struct input *in)
{
	return in->bytes_read - (in->end - in->at) * (in->encoding == BYTES ? 1 : 2);
}

int input_peek(struct input *in)
{
	return has_more(in) ? in->buffer[in->at] : EOF;
}

size_t input_read(struct input *in, void *data, size_t size)
{
	size_t done = 0;

	while (done < size && has_more(in)) {
		size_t count = MIN(size - done, in->end - in->at);

		memcpy((uint8_t *)data + done, in->buffer + in->at, count);
		in->at += count;
		done += count;
	}
	return done;
}

void input_drain(struct input *in)
{
	uint64_t limit = in->bytes_read + MAX_TRAILER;

	if (ftello(in->file) >= 0)
		return;
	while (in->bytes_read < limit && has_more(in))
		in->at = in->end;
}

void input_cut_short(const struct input *in)
{
	errx(1, "%s: damaged: the file is cut short", in->name);
}

uint8_t input_byte(struct input *in)
{
	if (!has_more(in))
		input_cut_short(in);
	return in->buffer[in->at++];
}

void input_take(struct input *in, void *data, size_t size)
{
	if (input_read(in, data, size) < size)
		input_cut_short(in);
}

void input_skip(struct input *in, uint64_t size)
{
	while (size--)
		input_byte(in);
}

void input_too_large(const struct input *in)
{
	errx(1, "%s is too large: it needs more than the limit of %d MB of memory",
	     in->name, MEMORY_LIMIT_MB);
}

void input_reserve(struct input *in, uint64_t size)
{
	if (size > MEMORY_LIMIT - in->reserved)
		input_too_large(in);
	in->reserved += size;
}

void input_reserve_pixels(struct input *in, uint32_t width, uint32_t height, int bytes_each)
{
	uint64_t count = (uint64_t)width * height;

	if (!count)
		errx(1, "%s: damaged: its width or height is 0", in->name);
	if (count > (MEMORY_LIMIT - in->reserved) / bytes_each)
		errx(1, "%s is too large: %ux%u needs more than the limit of %d MB of memory",
		     in->name, width, height, MEMORY_LIMIT_MB);
	in->reserved += count * bytes_each;
}

struct picture input_new_picture(struct input *in, uint32_t width, uint32_t height, bool has_alpha)
{
	input_reserve_pixels(in, width, height, 1 + has_alpha);
	return picture_new(width, height, has_alpha);
}
