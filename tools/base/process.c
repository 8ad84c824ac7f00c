// SPDX-License-Identifier: GPL-2.0-only
/* Starts other processes, and reads what /proc says of them. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/process.h"

#define OUR_UNITS "/st7920-"

pid_t process_start(const char *file, const char *const *argv, struct process_setup setup)
{
	const int streams[] = { setup.input, setup.output, setup.errors };
	posix_spawn_file_actions_t actions;
	pid_t child;
	int error;

	/* What we have printed comes before what the child prints. */
	fflush(stdout);
	posix_spawn_file_actions_init(&actions);
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
		if (streams[fd] == DEV_NULL)
			posix_spawn_file_actions_addopen(&actions, fd, "/dev/null", O_RDWR, 0);
		else if (streams[fd] != INHERIT)
			posix_spawn_file_actions_adddup2(&actions, streams[fd], fd);
	}
	if (setup.folder)
		posix_spawn_file_actions_addchdir_np(&actions, setup.folder);
	error = posix_spawnp(&child, file, &actions, NULL, (char *const *)argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	errno = error;
	return error ? -1 : child;
}

pid_t process_fork(void)
{
	pid_t child = fork();

	if (child < 0)
		err(1, "cannot start a process");
	return child;
}

bool process_wait(pid_t child)
{
	int status;

	return child > 0 && waitpid(child, &status, 0) == child && !status;
}

static struct path folder_of(pid_t pid)
{
	struct path path;

	snprintf(path.text, sizeof(path.text), "/proc/%d", pid);
	return path;
}

static bool read_stat(pid_t pid, char *state, pid_t *parent)
{
	char line[128], *name_end;

	/* "PID (NAME) STATE PARENT ...", where the name may hold any character */
	attribute_read(folder_of(pid).text, "stat", line, sizeof(line));
	name_end = strrchr(line, ')');
	return name_end && sscanf(name_end, ") %c %d", state, parent) == 2;
}

pid_t process_parent(pid_t pid)
{
	pid_t parent;
	char state;

	return read_stat(pid, &state, &parent) ? parent : 0;
}

bool process_is_ancestor(pid_t pid)
{
	pid_t ancestor = getppid();

	while (ancestor && ancestor != pid)
		ancestor = process_parent(ancestor);
	return ancestor;
}

bool process_is_stopped(pid_t pid)
{
	pid_t parent;
	char state;

	return read_stat(pid, &state, &parent) && state == 'T';
}

static bool belongs_to(pid_t pid, uid_t user)
{
	struct stat folder;

	return !stat(folder_of(pid).text, &folder) && folder.st_uid == user;
}

struct path process_stop_command(pid_t pid)
{
	char groups[1024], unit[128], *name;
	struct path command;

	/* systemd would start one of our services again. */
	attribute_read(folder_of(pid).text, "cgroup", groups, sizeof(groups));
	name = strstr(groups, "::/system.slice/") ? strrchr(groups, '/') : NULL;
	if (name && starts_with(name, OUR_UNITS) && sscanf(name, "/%127[a-z0-9@.-]", unit) == 1)
		snprintf(command.text, sizeof(command.text), "sudo systemctl stop %s", unit);
	else
		snprintf(command.text, sizeof(command.text), "%skill %s%d",
			 belongs_to(pid, geteuid()) && geteuid() ? "" : "sudo ",
			 /* After Ctrl-Z, any other signal would wait for "fg". */
			 process_is_stopped(pid) ? "-9 " : "", pid);
	return command;
}
