// SPDX-License-Identifier: GPL-2.0-only
/* Tells a picture's format from its content, and hands it to a reader. */
#include <err.h>
#include <string.h>
#include <unistd.h>

#include "picture/formats/load.h"
#include "picture/formats/readers.h"

static const struct {
	bool (*matches)(const struct input *in);
	void (*read)(struct input *in, struct film *film);
} formats[] = {
	{ is_png, read_png },
	{ is_jpeg, read_jpeg },
	{ is_gif, read_gif },
	{ is_webp, read_webp },
	{ is_bmp, read_bmp },
	{ is_pnm, read_pnm },
	{ is_xbm, read_xbm },
};

bool read_known_format(struct input *in, struct film *film)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].matches(in)) {
			formats[i].read(in, film);
			return true;
		}
	}
	return false;
}

static struct film load(const char *path, const struct style *style, bool first_frame_only)
{
	struct film film = { .style = *style, .first_frame_only = first_frame_only, .plays = 1 };
	bool piped = !strcmp(path, "-");
	const char *name = piped ? "standard input" : path;
	FILE *file = piped ? stdin : fopen(path, "rbe");
	struct input in;

	if (!file)
		err(1, "%s", name);
	if (isatty(fileno(file)))
		errx(1, "%s is a terminal; name a file or pipe one in", name);
	input_start(&in, name, file);
	if (!read_known_format(&in, &film))
		read_converted(&in, &film);
	film_finish(&film);
	input_drain(&in);
	fclose(file);
	return film;
}

struct film load_film(const char *path, const struct style *style)
{
	return load(path, style, false);
}

struct film load_first_frame(const char *path, const struct style *style)
{
	return load(path, style, true);
}
