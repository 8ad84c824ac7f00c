// SPDX-License-Identifier: GPL-2.0-only
/* Paths and one-value files, as in sysfs. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/path.h"

struct path path_join(const char *dir, const char *name)
{
	struct path path;

	if (snprintf(path.text, sizeof(path.text), "%s/%s", dir, name) >= PATH_MAX)
		errx(1, "%s/%s: the name is too long", dir, name);
	return path;
}

struct path path_resolve(const char *dir, const char *name)
{
	struct path path;

	if (!realpath(path_join(dir, name).text, path.text))
		path.text[0] = '\0';
	return path;
}

bool path_exists(const char *dir, const char *name)
{
	return !access(path_join(dir, name).text, F_OK);
}

glob_t path_list(const char *dir, const char *pattern)
{
	glob_t list = {};

	glob(path_join(dir, pattern).text, 0, NULL, &list);
	return list;
}

ssize_t attribute_read(const char *dir, const char *name, char *value, size_t room)
{
	int fd = open(path_join(dir, name).text, O_RDONLY);
	ssize_t length = -1;

	if (fd >= 0) {
		length = read(fd, value, room - 1);
		close(fd);
	}
	value[length < 0 ? 0 : length] = '\0';
	return length;
}

bool attribute_line(const char *dir, const char *name, char *value, size_t room)
{
	bool readable = attribute_read(dir, name, value, room) >= 0;

	value[strcspn(value, "\n")] = '\0';
	return readable;
}

bool attribute_is(const char *dir, const char *name, const char *word)
{
	char value[128];

	attribute_line(dir, name, value, sizeof(value));
	return !strcmp(value, word);
}

long long attribute_number(const char *dir, const char *name)
{
	char value[32];

	return attribute_read(dir, name, value, sizeof(value)) > 0 ? strtoll(value, NULL, 10) : -1;
}

bool attribute_write(const char *dir, const char *name, const char *value)
{
	int fd = open(path_join(dir, name).text, O_WRONLY);
	bool written;

	if (fd < 0)
		return false;
	written = write(fd, value, strlen(value)) > 0;
	close(fd);
	return written;
}
