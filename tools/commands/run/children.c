// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for a child process: its signals go in, and its status comes out. */
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/process.h"
#include "commands/run/children.h"

/* For a program to end by itself, once nobody is left to insist */
#define GRACE_MS 2000
#define GRACE_POLL_MS 100
#define NS_A_MS 1000000

static void signal_children(int signal)
{
	glob_t processes = path_list("/proc", "[0-9]*");

	for (size_t i = 0; i < processes.gl_pathc; i++) {
		pid_t pid = atoi(basename(processes.gl_pathv[i]));

		if (process_parent(pid) == getpid())
			kill(pid, signal);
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

int children_wait(pid_t child, const sigset_t *signals, const struct watch *watch)
{
	int options = WNOHANG | (watch ? WUNTRACED | WCONTINUED : 0), result = 0, status;
	struct timespec limit = { .tv_nsec = watch ? watch->check_ms * NS_A_MS : 0 };
	uint64_t deadline_ms = 0;
	bool ending = false, woken = true;
	siginfo_t info;
	pid_t pid;

	while ((pid = waitpid(-1, &status, options)) >= 0) {
		if (!pid) {
			if (watch)
				watch->check();
			if (!deadline_ms && watch && getppid() != watch->parent) {
				deadline_ms = now_ms() + GRACE_MS;
				limit.tv_nsec = GRACE_POLL_MS * NS_A_MS;
			}
			if (deadline_ms && now_ms() >= deadline_ms)
				signal_children(SIGKILL);
			else if (ending && !child && (woken || deadline_ms))
				signal_children(SIGTERM);
			woken = sigtimedwait(signals, &info, watch ? &limit : NULL) >= 0;
			if (!woken)
				continue;
			ending |= asks_to_end(info.si_signo);
			if (child && is_for_child(&info))
				kill(child, info.si_signo);
		} else if (pid == child && (WIFSTOPPED(status) || WIFCONTINUED(status))) {
			watch->on_pause(WIFSTOPPED(status));
		} else if (pid == child) {
			child = 0;
			woken = true;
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
