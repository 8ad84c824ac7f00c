// SPDX-License-Identifier: GPL-2.0-only
/* Where tune leaves its findings, and report reads them. */
#include <stdio.h>
#include <string.h>

#include "panel/findings-file.h"

#define STATE_DIRECTORY "/var/lib/st7920fb"

struct path findings_file(const char *attributes)
{
	char name[NAME_MAX + 1];

	snprintf(name, sizeof(name), "tune-%.200s", basename(path_resolve(attributes, ".").text));
	return path_join(STATE_DIRECTORY, name);
}
