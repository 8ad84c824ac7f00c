// SPDX-License-Identifier: GPL-2.0-only
/* Saves each frame of a file as frame-N.pgm, and prints its plays and when each frame ends. */
#include <err.h>

#include "picture/formats/load.h"

int main(int argc, char **argv)
{
	struct style style = { .width = 128, .height = 64, .dither = DITHER_NONE };
	struct film film;
	char name[40];

	if (argc != 2)
		errx(2, "usage: frames FILE");
	film = load_film(argv[1], &style);
	printf("%u plays:", film.plays);
	for (size_t i = 0; i < film.count; i++) {
		snprintf(name, sizeof(name), "frame-%zu.pgm", i);
		picture_save(&film.frames[i].dots, name);
		printf(" %llu", (unsigned long long)film.frames[i].end_ms);
	}
	putchar('\n');
	film_free(&film);
	return 0;
}
