// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "check.h"

void fail(const char *format, ...)
{
	va_list args;

	fflush(stdout);
	fputs("# ", stderr);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(1);
}

const char *format(const char *format, ...)
{
	static char strings[16][512];
	static unsigned int next;
	char *string = strings[next++ % ARRAY_SIZE(strings)];
	va_list args;

	va_start(args, format);
	vsnprintf(string, sizeof(strings[0]), format, args);
	va_end(args);
	return string;
}

u32 random_u32(void)
{
	static bool seeded;

	if (!seeded)
		srandom(atoi(getenv("SEED") ?: "1"));
	seeded = true;
	return (u32)random() << 16 ^ random();
}

void random_bytes(void *bytes, size_t count)
{
	while (count--)
		((u8 *)bytes)[count] = random_u32();
}
