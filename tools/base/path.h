/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_PATH_H
#define ST7920CTL_PATH_H

#include <glob.h>
#include <limits.h>
#include <sys/types.h>

#include "base/util.h"

/* Returned by value, so that a path needs no freeing. */
struct path {
	char text[PATH_MAX];
};

struct path path_join(const char *dir, const char *name);
/* Follows links. Empty if there is no such file. */
struct path path_resolve(const char *dir, const char *name);
bool path_exists(const char *dir, const char *name);
/* No match gives an empty list. Release it with globfree(). */
glob_t path_list(const char *dir, const char *pattern);

/* Returns the length, or -1 with errno set. The value always ends in a NUL. */
ssize_t attribute_read(const char *dir, const char *name, char *value, size_t room);
/* The first line, without its end. Empty if it cannot be read. */
bool attribute_line(const char *dir, const char *name, char *value, size_t room);
bool attribute_is(const char *dir, const char *name, const char *word);
/* -1 if it cannot be read. */
long long attribute_number(const char *dir, const char *name);
bool attribute_write(const char *dir, const char *name, const char *value);

#endif
