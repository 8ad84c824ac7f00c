/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_DESTINATION_H
#define ST7920CTL_DESTINATION_H

#include <limits.h>
#include <stdbool.h>
#include <sys/stat.h>

/* Where a path leads. It holds the folder open, so that no later link can change that. */
struct destination {
	int folder;
	char name[NAME_MAX + 1];
	int fd;		/* what is there now, open for writing; -1 if nothing is */
	bool is_stream;	/* a pipe, a device or the like, which cannot be replaced */
};

/* For replace.c. Returns false with errno set if the path may not be written. */
bool destination_open(struct destination *to, const char *path);
void destination_close(const struct destination *to);

#endif
