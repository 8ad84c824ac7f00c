// SPDX-License-Identifier: GPL-2.0-only
/* Finds out whether a program can start, before anything is given up for it. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/process.h"

#define BLANKS " \t"
/* As much of a script as Linux looks at */
#define FIRST_LINE_SIZE 256

/*
 * Only Linux knows all that it can load. A traced child stops before its first instruction,
 * and only a forked one can ask to be traced.
 */
static int load_error(const char *name)
{
	pid_t child = fork();
	sigset_t none;
	int status;

	if (!child) {
		sigemptyset(&none);
		if (sigprocmask(SIG_SETMASK, &none, NULL) || ptrace(PTRACE_TRACEME, 0, NULL, NULL))
			_exit(0);
		execlp(name, name, NULL);
		_exit(errno);
	}
	if (child < 0 || waitpid(child, &status, 0) != child)
		return 0;
	if (WIFSTOPPED(status)) {
		kill(child, SIGKILL);
		waitpid(child, NULL, 0);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : 0;
}

/* Empty if there is no such file. */
static struct path locate(const char *name)
{
	char *folders = strdupa(getenv("PATH") ?: "/bin:/usr/bin");

	if (strchr(name, '/'))
		return path_resolve(*name == '/' ? "" : ".", name);
	while (folders && *name) {
		const char *folder = strsep(&folders, ":");
		struct path path = path_join(*folder ? folder : ".", name);

		if (!access(path.text, X_OK))
			return path;
	}
	return (struct path){};
}

/* What "#!/usr/bin/env NAME" will look for; NULL for any other line. */
static char *name_for_env(const char *interpreter, char *rest)
{
	size_t length;

	if (!rest || strcmp(basename(interpreter), "env"))
		return NULL;
	rest += strspn(rest, BLANKS);
	for (length = strlen(rest); length && strchr(BLANKS, rest[length - 1]); length--)
		rest[length - 1] = '\0';
	return length && *rest != '-' && !strchr(rest, '=') ? rest : NULL;
}

static int check_script(const char *name, char *line, int error)
{
	char *rest = line + strspn(line, BLANKS), *interpreter = strsep(&rest, BLANKS);

	if (!error) {
		interpreter = name_for_env(interpreter, rest);
		error = interpreter ? load_error(interpreter) : 0;
	}
	if (error && strchr(interpreter, '\r'))
		warnx("cannot run %s: its #! line ends in CR LF; try dos2unix", name);
	else if (error)
		warnx("cannot run %s: its interpreter '%s': %s", name, interpreter,
		      strerror(error));
	return error;
}

int program_check(const char *name)
{
	int error = load_error(name);
	struct path file = locate(name);
	char start[FIRST_LINE_SIZE] = "";

	if (*file.text && (!error || error == ENOENT))
		attribute_read(*file.text == '/' ? "" : ".", file.text, start, sizeof(start));
	start[strcspn(start, "\n")] = '\0';
	if (starts_with(start, "#!"))
		return check_script(name, start + strlen("#!"), error);
	if (error == ENOENT && *file.text)
		warnx("cannot run %s: its loader is missing; is it for another system?", name);
	else if (error)
		warnx("cannot run %s: %s", name, strerror(error));
	return error;
}
