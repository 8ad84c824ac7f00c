/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_PROCESS_H
#define ST7920CTL_PROCESS_H

#include "base/path.h"

enum { INHERIT, DEV_NULL = -1 };

struct process_setup {
	int input, output, errors;	/* a file descriptor, INHERIT or DEV_NULL */
	const char *folder;		/* NULL: ours */
};

/* A @file without a slash is looked for in PATH. Returns -1 with errno set if it fails. */
pid_t process_start(const char *file, const char *const *argv, struct process_setup setup);
/* Only for a child that must run our own code. Ends the program if it fails. */
pid_t process_fork(void);
/* Returns whether the child, which may be -1, ran and succeeded. */
bool process_wait(pid_t child);

/* Each gives 0 or false for a process that is gone or hidden. */
pid_t process_parent(pid_t pid);
bool process_is_ancestor(pid_t pid);
bool process_is_stopped(pid_t pid);
/* The command that ends it. Root is taken to have come by sudo. */
struct path process_stop_command(pid_t pid);

/* Returns 0 unless execvp() is sure to fail; then it says why, and returns the error number. */
int program_check(const char *name);

#endif
