// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "check.h"
#include "font.h"

struct font_record *font_file(void)
{
	static struct font_record *mapped;
	int fd;

	if (mapped)
		return mapped;

	fd = open(FONT_PATH, O_RDONLY);
	mapped = mmap(NULL, FONT_RECORDS * sizeof(*mapped), PROT_READ | PROT_WRITE, MAP_PRIVATE,
		      fd, 0);
	if (mapped == MAP_FAILED)
		fail("cannot map %s", FONT_PATH);
	close(fd);
	return mapped;
}

struct font_record *font_record(unicode_t ch)
{
	static struct font_record none;

	if (ch < 0x10000)
		return &font_file()[1 + ch];
	return ch >> 12 == 0x1f ? &font_file()[1 + 0x10000 + ch % 0x1000] : &none;
}

const char *hangul(unsigned int first, unsigned int count)
{
	static char text[4096 + 1];
	char *end = text;

	assert(3 * count < sizeof(text));
	for (*end = '\0'; count--; first++) {
		unsigned int ch = L'가' + first % (L'힣' - L'가');

		end += sprintf(end, "%c%c%c", 0xe0 | ch >> 12, 0x80 | (ch >> 6 & 0x3f),
			       0x80 | (ch & 0x3f));
	}
	return text;
}
