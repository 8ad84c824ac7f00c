// SPDX-License-Identifier: GPL-2.0-only
/*
 * The copies of chosen pictures and fonts. Each has a new name, which its choice holds, so the
 * one rename of the choice changes both. packaging/uninstall and the package know these names.
 */
#include <ctype.h>
#include <err.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "base/replace.h"
#include "commands/autostart/copies.h"

#define STEM "autostart-%d.copy-"
#define HEX_8 "[0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f][0-9a-f]"
/* Some formats are known only by theirs. */
#define SUFFIX ".[a-z][a-z][a-z]?([a-z])"
#define TAG HEX_8 HEX_8 "?(" SUFFIX ")"
/* What replace.c adds to a name until the file is whole */
#define DRAFT "." HEX_8

static struct path name_with(int number, const char *end)
{
	struct path name;

	snprintf(name.text, sizeof(name.text), STEM "%s", number, end);
	return name;
}

static bool is_named(int number, const char *name, const char *end)
{
	return !fnmatch(name_with(number, end).text, name, FNM_EXTMATCH);
}

bool copy_name_is_sound(int number, const char *name)
{
	return is_named(number, name, TAG);
}

const char *copy_store(int number, const struct blob *content)
{
	const char *suffix = strrchr(content->name, '.');
	static char name[64];
	unsigned long long tag;

	if (getrandom(&tag, sizeof(tag), 0) < 0)
		err(1, "cannot make up a name for the copy");
	if (!suffix || fnmatch(SUFFIX, suffix, FNM_EXTMATCH | FNM_CASEFOLD))
		suffix = "";
	snprintf(name, sizeof(name), STEM "%016llx%s", number, tag, suffix);
	for (char *letter = name; *letter; letter++)
		*letter = tolower(*letter);

	/* Root may have read a file that others cannot. */
	if (!replace_private_file(path_join(CHOICES, name).text, content->data, content->size))
		return NULL;
	return name;
}

void copies_sweep(int number, const char *kept)
{
	glob_t files = path_list(CHOICES, name_with(number, "*").text);

	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *path = files.gl_pathv[i], *name = basename(path);

		if (is_named(number, name, TAG "?(" DRAFT ")") && strcmp(name, kept ?: "") &&
		    unlink(path))
			warn("%s", path);
	}
	globfree(&files);
}
