/* SPDX-License-Identifier: GPL-2.0-only */
/* Files, time and the kernel's log, in a guest. */
#ifndef GUEST_SYSTEM_H
#define GUEST_SYSTEM_H

#include <glob.h>
#include <linux/types.h>
#include <sys/types.h>

#define NS_PER_MS	1000000ULL

/* These two return 0 or a negative errno; the others fail the test. */
int try_write_bytes(const char *path, const void *bytes, size_t count);
int try_write(const char *path, const char *text);
void write_file(const char *path, const char *text);
size_t read_bytes(const char *path, void *bytes, size_t room);
/* Without the last line feed. It lasts until the next call. */
const char *read_file(const char *path);
bool exists(const char *path);
/* The pattern may have braces. */
glob_t matches(const char *pattern);
void run(const char *command);

/* A process that runs @job(@arg) over and over, until it is stopped */
pid_t repeat_in_background(void (*job)(void *arg), void *arg);
void stop_process(pid_t pid);

void suspend_and_resume(void);

u64 now_ns(void);
void sleep_ms(unsigned int ms);

/* Also waits until rate limits have forgotten earlier messages. */
void log_start(void);
/* How many lines since log_start() hold this text */
unsigned int log_count(const char *text);

/* Returns false if the kernel has no tracing. */
bool trace_start(const char *event);
void trace_stop(void);
unsigned int trace_count(const char *text);

#endif /* GUEST_SYSTEM_H */
