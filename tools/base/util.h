/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_UTIL_H
#define ST7920CTL_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define MIB (1024 * 1024)
#define UTF8_BOM "\xef\xbb\xbf"

struct blob {
	const char *name;	/* for messages */
	uint8_t *data;
	size_t size;
};

/* These two end the program with a message if they fail. "-" is stdin. */
void *allocate(size_t size);
struct blob read_file(const char *path, size_t limit);

/* Since some fixed moment */
uint64_t now_ms(void);

bool starts_with(const char *text, const char *prefix);
bool has_bytes(const struct blob *blob, size_t offset, const char *bytes);
uint32_t big_endian(const uint8_t *bytes, int count);
uint32_t little_endian(const uint8_t *bytes, int count);

#endif
