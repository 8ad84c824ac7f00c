// SPDX-License-Identifier: GPL-2.0-only
/* Finds and runs the driver's helper scripts. */
#include <err.h>
#include <libgen.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/helper-script.h"
#include "base/process.h"

struct path find_helper(const char *name)
{
	struct path program = path_resolve("/proc/self", "exe"), helper = { "" };
	const char *prefixes[3] = { dirname(dirname(program.text)), "/usr/local", "/usr" };

	for (size_t i = 0; i < ARRAY_SIZE(prefixes) && !*helper.text; i++)
		helper = path_resolve(path_join(prefixes[i], "libexec/st7920fb").text, name);
	return helper;
}

static bool run_into(int output, const char *const *argv, bool quiet)
{
	struct process_setup setup = { .output = output, .errors = quiet ? DEV_NULL : INHERIT };
	pid_t child = process_start(find_helper(argv[0]).text, argv, setup);

	if (child < 0 && !quiet)
		warnx("cannot run libexec/st7920fb/%s; is the driver installed?", argv[0]);
	return process_wait(child);
}

bool run_helper(const char *const *argv, bool quiet)
{
	return run_into(INHERIT, argv, quiet);
}

void read_helper(const char *const *argv, char *text, size_t size)
{
	int output = memfd_create(argv[0], MFD_CLOEXEC);
	ssize_t length = 0;

	if (output >= 0) {
		run_into(output, argv, true);
		length = pread(output, text, size - 1, 0);
		close(output);
	}
	text[length > 0 ? length : 0] = '\0';
}
