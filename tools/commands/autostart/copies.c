// SPDX-License-Identifier: GPL-2.0-only
/*
 * The copies of chosen pictures and fonts. Each has a new name, which its choice holds, so the
 * one rename of the choice changes both. packaging/uninstall and the package know these names.
 */
#include <err.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "../../lib/replace.h"
#include "copies.h"

#define STEM "autostart-%d.copy-"
#define HEX_8 "[0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f]"
/* What replace.c adds to a name until the file is whole */
#define DRAFT "." HEX_8

static struct path name_with(int number, const char *end)
{
	struct path name;

	snprintf(name.text, sizeof(name.text), STEM "%s", number, end);
	return name;
}

bool copy_name_is_sound(int number, const char *name)
{
	return !fnmatch(name_with(number, HEX_8 HEX_8).text, name, 0);
}

const char *copy_store(int number, const struct blob *content)
{
	static char name[64];
	unsigned long long tag;

	if (getrandom(&tag, sizeof(tag), 0) < 0)
		err(1, "cannot make up a name for the copy");
	snprintf(name, sizeof(name), STEM "%016llx", number, tag);

	/* Root may have read a file that others cannot. */
	if (!replace_private_file(path_join(CHOICES, name).text, content->data, content->size))
		return NULL;
	return name;
}

static void sweep(const char *pattern, const char *kept)
{
	glob_t files = path_list(CHOICES, pattern);

	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *path = files.gl_pathv[i];

		if (strcmp(basename(path), kept ?: "") && unlink(path))
			warn("%s", path);
	}
	globfree(&files);
}

void copies_sweep(int number, const char *kept)
{
	sweep(name_with(number, HEX_8 HEX_8).text, kept);
	sweep(name_with(number, HEX_8 HEX_8 DRAFT).text, NULL);
}
