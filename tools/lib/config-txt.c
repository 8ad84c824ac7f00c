// SPDX-License-Identifier: GPL-2.0-only
/* Reads a Raspberry Pi's config.txt, as editors on any system leave it. */
#include <ctype.h>
#include <string.h>

#include "config-txt.h"
#include "sysfs.h"

const char *config_directory(void)
{
	return path_exists("/boot/firmware", "config.txt") ? "/boot/firmware" : "/boot";
}

bool config_is_utf16(void)
{
	char start[3];

	attribute_read(config_directory(), "config.txt", start, sizeof(start));
	return !strcmp(start, "\xff\xfe") || !strcmp(start, "\xfe\xff");
}

char *config_read(void)
{
	char *text = allocate(MIB);

	attribute_read(config_directory(), "config.txt", text, MIB);
	return text;
}

char *config_next_line(char **text)
{
	char *line = strsep(text, "\r\n"), *end;

	if (!line)
		return NULL;
	if (starts_with(line, UTF8_BOM))
		line += strlen(UTF8_BOM);
	line += strspn(line, " \t");
	end = strchrnul(line, '#');
	while (end > line && isspace((unsigned char)end[-1]))
		end--;
	*end = '\0';
	return line;
}
