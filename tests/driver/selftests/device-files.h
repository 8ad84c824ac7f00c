/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's files, found by looking, and values to try on any of them. */
#ifndef SELFTESTS_DEVICE_FILES_H
#define SELFTESTS_DEVICE_FILES_H

#include <glob.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "rig/guest/panel.h"

#define MAX_DEVICE_FILES	128

struct device_files {
	unsigned int count;
	char paths[MAX_DEVICE_FILES][192];
};

/* No number is a pace that the chip cannot keep. */
static const char *const generic_values[] = {
	"0", "1", "2", "3", "16", "100", "80000", "-1", "4294967296", "1 1", "0,1", "\n",
	"off", "auto", "text", "msb", "flip", "rolling", "ordered", "big5", "drawn", "rom",
	"温é한\n", "\xe6", "\033[7mx\r", "\f", "a line that is too long for its row\n",
};

static inline const char *any_generic_value(void)
{
	return generic_values[random_below(ARRAY_SIZE(generic_values))];
}

static inline bool is_listed(const struct device_files *files, const char *path)
{
	for (unsigned int i = 0; i < files->count; i++)
		if (!strcmp(files->paths[i], path))
			return true;
	return false;
}

/* Links lead to other devices, and the driver core's own files never call a driver. */
static inline void list_files(struct device_files *files, const char *pattern,
			      const struct device_files *but)
{
	glob_t found = {};

	glob(pattern, GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i], *name = strrchr(path, '/') + 1;
		struct stat status;

		if (lstat(path, &status) || S_ISLNK(status.st_mode) || is_listed(but, path) ||
		    !strcmp(name, "power") || !strcmp(name, "uevent"))
			continue;
		if (S_ISDIR(status.st_mode))
			list_files(files, format("%s/*", path), but);
		else if (files->count == MAX_DEVICE_FILES)
			fail("too many files at %s", path);
		else
			strscpy(files->paths[files->count++], path, sizeof(files->paths[0]));
	}
	globfree(&found);
}

/* Binds the panel, and lists every file that this has made. */
static inline void bind_and_list_files(struct panel *panel, struct device_files *files)
{
	static const struct device_files none;
	static struct device_files unbound;
	char pattern[256];

	snprintf(pattern, sizeof(pattern), "{%s/*,/sys/kernel/debug/st7920fb/*,/dev/fb*}",
		 panel->device);
	unbound.count = 0;
	files->count = 0;
	list_files(&unbound, pattern, &none);
	panel_bind(panel);
	list_files(files, pattern, &unbound);

	/* One from each place, lest a folder move and the list be short in silence */
	if (!is_listed(files, format("%s/text", panel->device)) ||
	    !is_listed(files, format("%s/graphics/%s/blank", panel->device, panel->fb_name)) ||
	    !is_listed(files, format("/sys/kernel/debug/st7920fb/%s/errors",
				     strrchr(panel->device, '/') + 1)) ||
	    !is_listed(files, format("/dev/%s", panel->fb_name)))
		fail("only %u of the panel's files were found", files->count);
}

/* As against those of the framebuffer core, and those outside sysfs */
static inline bool is_driver_attribute(const char *path)
{
	return !strncmp(path, "/sys/bus/", strlen("/sys/bus/")) && !strstr(path, "/graphics/");
}

#endif /* SELFTESTS_DEVICE_FILES_H */
