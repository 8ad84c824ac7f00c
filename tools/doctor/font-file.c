// SPDX-License-Identifier: GPL-2.0-only
/* The file from which the driver draws the characters that the ROM lacks. */
#include <string.h>
#include <sys/utsname.h>

#include "doctor/doctor.h"

#define FONT_FILE "st7920fb-font.bin"
#define FIRMWARE "/lib/firmware"

/* The file starts and ends with the same label. */
#define LABEL_START "st7920fb font"
#define LABEL_SIZE 40

/* Looks where the kernel's firmware loader does. Empty if it is nowhere. */
static struct path find_font_file(void)
{
	struct path places[] = { { "" }, { "" }, { FIRMWARE "/updates" }, { "" }, { FIRMWARE } };
	struct utsname system;

	uname(&system);
	attribute_line("/sys/module/firmware_class/parameters", "path", places[0].text, PATH_MAX);
	places[1] = path_join(places[2].text, system.release);
	places[3] = path_join(places[4].text, system.release);

	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (*places[i].text && path_exists(places[i].text, FONT_FILE))
			return path_join(places[i].text, FONT_FILE);
	return (struct path){ "" };
}

/* One that only root may read is taken on trust. */
static bool seems_whole(const char *path)
{
	char first[LABEL_SIZE + 1] = "", last[LABEL_SIZE];
	FILE *file = fopen(path, "rb");
	bool whole;

	if (!file)
		return true;
	whole = fread(first, LABEL_SIZE, 1, file) && !fseek(file, -LABEL_SIZE, SEEK_END) &&
		fread(last, LABEL_SIZE, 1, file) && starts_with(first, LABEL_START) &&
		!memcmp(first, last, LABEL_SIZE);
	fclose(file);
	return whole;
}

void check_font_file(const char *attributes)
{
	struct path file = find_font_file();
	char font[16];

	if (!attribute_line(attributes, "font", font, sizeof(font)) || !strcmp(font, "rom"))
		return;
	if (!*file.text)
		finding(NOTE, "The font file, " FIRMWARE "/" FONT_FILE ", is missing.");
	else if (!seems_whole(file.text))
		finding(NOTE, "The font file, %s, is damaged.", file.text);
	else
		return;
	advice("Only the ROM's characters can show. Install the driver again, and then:");
	advice("echo %s > %s/font", font, attributes);
}
