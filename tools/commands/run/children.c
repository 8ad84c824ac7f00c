// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for a child process: its signals go in, and its status comes out. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../../lib/sysfs.h"
#include "children.h"

static void terminate_children(void)
{
	glob_t processes = path_list("/proc", "[0-9]*");

	for (size_t i = 0; i < processes.gl_pathc; i++) {
		char line[128], *name_end;
		int parent;

		/* "PID (NAME) STATE PARENT ...", where the name may hold any character */
		attribute_read(processes.gl_pathv[i], "stat", line, sizeof(line));
		name_end = strrchr(line, ')');
		if (name_end && sscanf(name_end, ") %*c %d", &parent) == 1 && parent == getpid())
			kill(atoi(line), SIGTERM);
	}
	globfree(&processes);
}

static bool asks_to_end(int signal)
{
	struct sigaction action;

	/* As under nohup */
	if (!sigaction(signal, NULL, &action) && action.sa_handler == SIG_IGN)
		return false;
	return signal == SIGHUP || signal == SIGINT || signal == SIGQUIT || signal == SIGTERM;
}

/* What the terminal sends for a key has reached the child already. */
static bool is_for_child(const siginfo_t *info)
{
	return info->si_signo == SIGHUP || (info->si_code <= SI_USER && info->si_pid != getpid());
}

int children_wait(pid_t child, const sigset_t *signals, void (*on_pause)(bool stopped))
{
	int options = WNOHANG | (on_pause ? WUNTRACED | WCONTINUED : 0), result = 0, status;
	bool ending = false;
	siginfo_t info;
	pid_t pid;

	while ((pid = waitpid(-1, &status, options)) >= 0) {
		if (!pid) {
			if (ending && !child)
				terminate_children();
			if (sigwaitinfo(signals, &info) < 0)
				continue;
			ending |= asks_to_end(info.si_signo);
			if (child && is_for_child(&info))
				kill(child, info.si_signo);
		} else if (pid == child && (WIFSTOPPED(status) || WIFCONTINUED(status))) {
			on_pause(WIFSTOPPED(status));
		} else if (pid == child) {
			child = 0;
			result = status;
			ending |= WIFSIGNALED(status);
		}
	}
	return result;
}

int end_like(int status)
{
	sigset_t fatal;

	if (WIFEXITED(status))
		return WEXITSTATUS(status);

	/* A shell stops its loop only for a child that died of Ctrl-C. Keep the child's core. */
	prctl(PR_SET_DUMPABLE, 0);
	signal(WTERMSIG(status), SIG_DFL);
	sigemptyset(&fatal);
	sigaddset(&fatal, WTERMSIG(status));
	sigprocmask(SIG_UNBLOCK, &fatal, NULL);
	raise(WTERMSIG(status));
	return 128 + WTERMSIG(status);
}
