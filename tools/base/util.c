// SPDX-License-Identifier: GPL-2.0-only
/* Memory, whole files and the numbers in them. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/util.h"

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		errx(1, "out of memory");
	return memory;
}

struct blob read_file(const char *path, size_t limit)
{
	bool piped = !strcmp(path, "-");
	struct blob blob = { .name = piped ? "standard input" : path };
	FILE *file = piped ? stdin : fopen(path, "rb");
	size_t room = 0;

	if (!file)
		err(1, "%s", path);
	if (isatty(fileno(file)))
		errx(1, "%s is a terminal; name a file or pipe one in", blob.name);

	while (blob.size == room) {
		if (blob.size > limit)
			errx(1, "%s: larger than the limit of %zu MiB", blob.name, limit / MIB);
		room = room * 2 + MIB > limit ? limit + 1 : room * 2 + MIB;
		blob.data = realloc(blob.data, room);
		if (!blob.data)
			errx(1, "%s: out of memory", blob.name);
		blob.size += fread(blob.data + blob.size, 1, room - blob.size, file);
	}
	if (ferror(file))
		err(1, "%s", blob.name);
	if (!blob.size)
		errx(1, "%s is empty", blob.name);
	fclose(file);
	return blob;
}

uint64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}

bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

bool has_bytes(const struct blob *blob, size_t offset, const char *bytes)
{
	size_t count = strlen(bytes);

	return offset + count <= blob->size && !memcmp(blob->data + offset, bytes, count);
}

uint32_t big_endian(const uint8_t *bytes, int count)
{
	uint32_t value = 0;

	while (count--)
		value = value << 8 | *bytes++;
	return value;
}

uint32_t little_endian(const uint8_t *bytes, int count)
{
	uint32_t value = 0;

	while (count--)
		value = value << 8 | bytes[count];
	return value;
}
