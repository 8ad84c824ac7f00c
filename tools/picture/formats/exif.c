// SPDX-License-Identifier: GPL-2.0-only
/* Which way up a camera was held. */
#include <string.h>

#include "picture/formats/exif.h"

#define JPEG_PREFIX "Exif\0"
#define TIFF_HEADER_SIZE 8
#define ENTRY_SIZE 12
#define TAG_ORIENTATION 0x0112
#define TYPE_LONG 4

int exif_orientation(const uint8_t *tiff, size_t size)
{
	uint32_t (*number)(const uint8_t *bytes, int count);
	size_t at, entries;

	/* It belongs in a JPEG only, but programs copy it into the other formats. */
	if (size >= sizeof(JPEG_PREFIX) && !memcmp(tiff, JPEG_PREFIX, strlen(JPEG_PREFIX))) {
		tiff += sizeof(JPEG_PREFIX);
		size -= sizeof(JPEG_PREFIX);
	}
	if (size < TIFF_HEADER_SIZE || (memcmp(tiff, "II", 2) && memcmp(tiff, "MM", 2)))
		return 0;
	number = tiff[0] == 'I' ? little_endian : big_endian;
	at = number(tiff + 4, 4);
	if (at > size - 2)
		return 0;

	entries = number(tiff + at, 2);
	for (at += 2; entries-- && at + ENTRY_SIZE <= size; at += ENTRY_SIZE) {
		int width = number(tiff + at + 2, 2) == TYPE_LONG ? 4 : 2;
		uint32_t value = number(tiff + at + 8, width);

		if (number(tiff + at, 2) == TAG_ORIENTATION && value <= MAX_ORIENTATION)
			return value;
	}
	return 0;
}
