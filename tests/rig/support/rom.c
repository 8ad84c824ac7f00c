// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "check.h"
#include "rom.h"

const struct rom *rom(void)
{
	static const struct rom *mapped;
	int fd;

	if (mapped)
		return mapped;

	fd = open(ROM_PATH, O_RDONLY);
	mapped = mmap(NULL, sizeof(*mapped), PROT_READ, MAP_PRIVATE, fd, 0);
	if (mapped == MAP_FAILED)
		fail("cannot map %s", ROM_PATH);
	close(fd);
	return mapped;
}

const struct rom_character *rom_full_width(u16 code, bool big5)
{
	unsigned int index = code - ROM_FIRST_CODE;

	return &rom()->full[big5][index < ROM_CODES ? index : 0];
}

/* One row of the cell that a DDRAM word draws, unless that is one of the user's glyphs */
u16 rom_row(u16 word, bool big5, unsigned int row)
{
	if (word & 0x8000)
		return rom_full_width(word, big5)->rows[row];
	return rom()->half[word >> 8].rows[row] << 8 | rom()->half[word & 0x7f].rows[row];
}
