// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plymouth, the boot splash, takes every framebuffer that it finds 8 s after it starts. It
 * changes 1 bpp to 32, and puts nothing back when it quits. No setting keeps it off one screen.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/replace.h"
#include "commands/autostart/splash.h"
#include "panel/node.h"
#include "panel/panel.h"
#include "sharing/depth.h"
#include "sharing/record.h"
#include "sharing/terminal.h"

/* The folder stays when Plymouth quits, and the file "pid" in it goes. */
#define PLYMOUTH "/run/plymouth"
#define SPLASH_DEPTH 32
/* A Plymouth that has not taken the panel by then never will, and may never quit either. */
#define PATIENCE_MS 15000
#define POLL_US 100000

/* Exists once the splash has been dealt with. A depth that is set after that is the user's. */
static struct path done_file(int number)
{
	struct path path;

	snprintf(path.text, sizeof(path.text), ROOT_RECORDS "/autostart-%d-after-splash", number);
	return path;
}

static bool is_done(int number)
{
	return access(PLYMOUTH, F_OK) || !access(done_file(number).text, F_OK);
}

/* The folder of Plymouth's open files. Empty if it is not running. */
static struct path plymouth_files(void)
{
	char name[32];

	snprintf(name, sizeof(name), "%lld/fd", attribute_number(PLYMOUTH, "pid"));
	return path_resolve("/proc", name);
}

static bool plymouth_runs(void)
{
	return plymouth_files().text[0];
}

static bool plymouth_has(const struct panel *panel)
{
	struct path folder = plymouth_files();
	struct stat node, file;
	bool found = false;
	glob_t files;

	if (!folder.text[0] || fstat(panel->fd, &node))
		return false;
	files = path_list(folder.text, "*");
	for (size_t i = 0; i < files.gl_pathc && !found; i++)
		found = !stat(files.gl_pathv[i], &file) && S_ISCHR(file.st_mode) &&
			file.st_rdev == node.st_rdev;
	globfree(&files);
	return found;
}

static int depth_at_boot(const struct panel *panel)
{
	long long depth = node_cell(panel->attributes.text, "of_node/sitronix,bits-per-pixel");

	/* The driver ignores any other value. */
	return depth == 8 || depth == 16 || depth == 32 ? depth : 1;
}

bool splash_is_pending(int number)
{
	return !is_done(number) && plymouth_runs();
}

void splash_outlast(int number, const char *node)
{
	uint64_t limit_ms = now_ms() + PATIENCE_MS;
	struct panel panel;
	bool taken = false, raised;
	int own_depth;

	if (is_done(number))
		return;
	panel_open(&panel, node, O_RDWR | O_CLOEXEC);
	/* Plymouth may have come, and even gone, before this process. */
	own_depth = depth_at_boot(&panel);
	for (;; usleep(POLL_US)) {
		int depth = depth_when_free(&panel);
		bool has_it = plymouth_has(&panel);

		if (has_it && !taken)
			warnx("waiting for the boot splash, which has %s", node);
		taken |= has_it;
		if (!plymouth_runs() || (!has_it && now_ms() > limit_ms))
			break;
		if (!taken)
			own_depth = depth;
	}

	raised = own_depth == 1 && depth_when_free(&panel) == SPLASH_DEPTH;
	/* A console has drawn itself again by now. */
	if ((taken || raised) && !console_draws(&panel))
		panel_wipe(&panel);
	if (raised && !depth_set_when_free(&panel, own_depth))
		warn("cannot restore the depth of %s", node);
	close(panel.fd);
	replace_state_file(done_file(number).text, "\n", 1);
}
