// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "rig/support/check.h"
#include "system.h"

#define TRACING		"/sys/kernel/tracing/"
#define RATE_LIMIT_MS	5100

int try_write_bytes(const char *path, const void *bytes, size_t count)
{
	int fd = open(path, O_WRONLY | O_TRUNC), error = fd < 0 ? -errno : 0;

	while (count && !error) {
		ssize_t written = write(fd, bytes, count);

		error = written < 0 ? -errno : 0;
		bytes += written;
		count -= written;
	}
	close(fd);
	return error;
}

int try_write(const char *path, const char *text)
{
	return try_write_bytes(path, text, strlen(text));
}

void write_file(const char *path, const char *text)
{
	int error = try_write(path, text);

	if (error)
		fail("cannot write '%s' to %s: %s", text, path, strerror(-error));
}

size_t read_bytes(const char *path, void *bytes, size_t room)
{
	int fd = open(path, O_RDONLY);
	ssize_t count = 1;
	size_t total = 0;

	while (fd >= 0 && count > 0 && total < room) {
		count = read(fd, bytes + total, room - total);
		total += count;
	}
	if (fd < 0 || count < 0)
		fail("cannot read %s: %m", path);
	close(fd);
	return total;
}

const char *read_file(const char *path)
{
	static char text[8192];
	size_t length = read_bytes(path, text, sizeof(text) - 1);

	text[length - (length && text[length - 1] == '\n')] = '\0';
	return text;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

glob_t matches(const char *pattern)
{
	glob_t found = {};

	glob(pattern, GLOB_BRACE, NULL, &found);
	return found;
}

void run(const char *command)
{
	fflush(stdout);
	if (system(command))
		fail("failed: %s", command);
}

pid_t repeat_in_background(void (*job)(void *arg), void *arg)
{
	pid_t pid = fork();

	if (pid < 0)
		fail("fork: %m");
	if (pid)
		return pid;

	/* A test that fails leaves no process behind. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;)
		job(arg);
}

void stop_process(pid_t pid)
{
	int status;

	kill(pid, SIGKILL);
	if (waitpid(pid, &status, 0) != pid || !WIFSIGNALED(status))
		fail("a background process ended by itself");
}

void suspend_and_resume(void)
{
	/* Stops short of the CPU, which nothing in a guest would wake. */
	write_file("/sys/module/suspend/parameters/pm_test_delay", "0");
	write_file("/sys/power/pm_test", "devices");
	write_file("/sys/power/state", "freeze");
}

u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC_RAW, &now);
	return now.tv_sec * 1000 * NS_PER_MS + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

static int log_fd = -1;
static char log_text[1 << 16];

void log_start(void)
{
	sleep_ms(RATE_LIMIT_MS);
	if (log_fd < 0)
		log_fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	if (lseek(log_fd, 0, SEEK_END) < 0)
		fail("cannot use /dev/kmsg: %m");
	log_text[0] = '\0';
}

unsigned int log_count(const char *text)
{
	unsigned int count = 0;
	char record[2048];

	while (read(log_fd, record, sizeof(record)) > 0)
		strncat(log_text, format("%.*s\n", (int)strcspn(record, "\n"), record),
			sizeof(log_text) - strlen(log_text) - 1);

	for (const char *at = log_text; (at = strstr(at, text)); at = strchrnul(at, '\n'))
		count++;
	return count;
}

bool trace_start(const char *event)
{
	if (!exists(TRACING "set_event"))
		return false;

	write_file(TRACING "set_event", event);
	write_file(TRACING "trace", "\n");
	write_file(TRACING "tracing_on", "1");
	return true;
}

void trace_stop(void)
{
	if (exists(TRACING "set_event") && *read_file(TRACING "set_event"))
		write_file(TRACING "set_event", "\n");
}

/* Stops the trace, and counts its lines that hold @text. */
unsigned int trace_count(const char *text)
{
	unsigned int count = 0;
	char line[512];
	FILE *trace;

	trace_stop();
	trace = fopen(TRACING "trace", "r");
	while (fgets(line, sizeof(line), trace))
		count += !!strstr(line, text);
	fclose(trace);
	return count;
}
