// SPDX-License-Identifier: GPL-2.0-only
/* Usage: terminal <PBM. Draws a glass in block characters, or in Braille where those do not fit. */

#include <sys/ioctl.h>
#include <unistd.h>

#include "rig/support/check.h"
#include "rig/support/glass.h"

#define WHITE_ON_BLUE	"\033[97;44m"
#define PLAIN		"\033[0m"

static void put_block(const struct glass *glass, unsigned int x, unsigned int y)
{
	static const char *const blocks[] = { " ", "▀", "▄", "█" };

	fputs(blocks[glass->dots[y][x] + 2 * glass->dots[y + 1][x]], stdout);
}

static void put_braille(const struct glass *glass, unsigned int x, unsigned int y)
{
	static const u8 bit_of_dot[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };
	unsigned int pattern = 0;

	for (unsigned int i = 0; i < 8; i++)
		pattern |= glass->dots[y + i / 2][x + i % 2] << bit_of_dot[i / 2][i % 2];
	/* U+2800 and on, in UTF-8 */
	printf("\xe2%c%c", 0xa0 | pattern >> 6, 0x80 | (pattern & 0x3f));
}

int main(void)
{
	static struct glass glass;
	struct winsize window;
	bool is_terminal, fits;

	if (!glass_read_pbm(&glass, stdin))
		fail("usage: terminal <PBM");

	is_terminal = !ioctl(STDOUT_FILENO, TIOCGWINSZ, &window);
	fits = is_terminal && window.ws_col >= glass.width;

	for (unsigned int y = 0; y < glass.height; y += fits ? 2 : 4) {
		fputs(is_terminal ? WHITE_ON_BLUE : "", stdout);
		for (unsigned int x = 0; x < glass.width; x += fits ? 1 : 2)
			(fits ? put_block : put_braille)(&glass, x, y);
		puts(is_terminal ? PLAIN : "");
	}
	return 0;
}
