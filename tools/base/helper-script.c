// SPDX-License-Identifier: GPL-2.0-only
/* Finds and runs the driver's helper scripts. */
#include <err.h>
#include <fcntl.h>
#include <libgen.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/helper-script.h"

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
	struct path helper = find_helper(argv[0]);
	posix_spawn_file_actions_t actions;
	int error, status;
	pid_t child;

	fflush(stdout);
	posix_spawn_file_actions_init(&actions);
	if (output != STDOUT_FILENO)
		posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
	if (quiet)
		posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
	error = posix_spawn(&child, helper.text, &actions, NULL, (char *const *)argv, environ);
	posix_spawn_file_actions_destroy(&actions);

	if (error && !quiet)
		warnx("cannot run libexec/st7920fb/%s; is the driver installed?", argv[0]);
	return !error && waitpid(child, &status, 0) == child && !status;
}

bool run_helper(const char *const *argv, bool quiet)
{
	return run_into(STDOUT_FILENO, argv, quiet);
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
