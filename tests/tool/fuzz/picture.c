// SPDX-License-Identifier: GPL-2.0-only
/*
 * Feeds st7920ctl's readers and its scaling. The first byte is the style, and the rest the
 * file. A reader refuses by ending the program, so the linker sends errx() here, and
 * what a refusal leaves behind is freed.
 */
#include <assert.h>
#include <setjmp.h>

#include "picture/formats/exif.h"
#include "picture/formats/load.h"
#include "blocks.h"

/* Most of the limit counts as spent, which keeps the pictures small and the runs quick. */
#define MEMORY_FOR_A_RUN 300000

static jmp_buf refusal;

noreturn void __wrap_errx(int status, const char *format, ...)
{
	assert(status == 1 && format[0] == '%');
	longjmp(refusal, 1);
}

static void check_film(const struct film *film)
{
	assert(film->count);
	for (size_t i = 0; i < film->count; i++) {
		const struct picture *dots = &film->frames[i].dots;

		assert(film->frames[i].end_ms > (i ? film->frames[i - 1].end_ms : 0));
		assert(dots->width == film->style.width && dots->height == film->style.height);
		for (int at = 0; at < dots->width * dots->height; at++)
			assert(dots->pixels[at] == BLACK || dots->pixels[at] == WHITE);
	}
}

static void read_and_check(FILE *file, unsigned char choice)
{
	struct film film = { .style = {
		.width = choice & 0x80 ? 7 : 32,
		.height = 24,
		.kind = (choice >> 2 & 3) == 3 ? KIND_GRAPHIC : KIND_AUTO,
		.fit = choice % 4,
		.dither = (choice >> 2 & 3) % 3,
		.background = (choice >> 4 & 3) % 3,
		.invert = choice & 0x40,
	} };
	static struct input in;

	input_start(&in, "input", file);
	input_reserve(&in, MEMORY_LIMIT - MEMORY_FOR_A_RUN);
	if (!read_known_format(&in, &film))
		return;
	film_finish(&film);
	check_film(&film);
	film_free(&film);
	assert(!free_tracked_blocks());
}

int check_picture(const unsigned char *data, size_t size)
{
	FILE *file;

	if (size < 2)
		return 0;
	assert(exif_orientation(data + 1, size - 1) <= MAX_ORIENTATION);

	file = fmemopen((void *)(data + 1), size - 1, "r");
	track_blocks();
	if (!setjmp(refusal))
		read_and_check(file, data[0]);
	free_tracked_blocks();
	fclose(file);
	return 0;
}
