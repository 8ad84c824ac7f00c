// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: PROGRAM [TEST]...
 * Runs those tests, or all of them, in an order that $SEED picks.
 */

#include <signal.h>

#include "tap.h"

#define MAX_TESTS	256
/* Time enough for an emulated CPU */
#define TIMEOUT_S	1200
/* The status of a test that has printed its own result */
#define SKIPPED		77

static struct test {
	const char *name;
	void (*body)(void);
} tests[MAX_TESTS];

static unsigned int test_count;
static const char *running;
static pid_t child;

/* Programs for a guest have a real one. On the host a new process is clean enough. */
#pragma weak start_clean
void start_clean(void)
{
}

/* Not with random_u32(): a test gets the same numbers whether it runs alone or with others. */
void tap_add(const char *name, void (*body)(void))
{
	static unsigned int seed;
	unsigned int place;

	if (!test_count)
		seed = atoi(getenv("SEED") ?: "1");
	if (test_count == MAX_TESTS)
		fail("a program may have only %u tests", test_count);
	place = rand_r(&seed) % (test_count + 1);
	tests[test_count++] = tests[place];
	tests[place] = (struct test) { name, body };
}

static void report(const char *result, const char *skipped_because)
{
	printf("%s - %s.%s%s%s\n", result, program_invocation_short_name, running,
	       skipped_because ? " # SKIP " : "", skipped_because ?: "");
	fflush(stdout);
}

void tap_skip(const char *reason)
{
	report("ok", reason);
	_exit(SKIPPED);
}

void tap_compared(bool holds, const char *file, int line, const char *claim,
		  long long left, long long right)
{
	if (!holds)
		fail("tests/%s:%d: expected %s, and the two sides are %lld and %lld",
		     file, line, claim, left, right);
}

void tap_same_text(const char *file, int line, const char *wanted, const char *got)
{
	if (strcmp(wanted, got))
		fail("tests/%s:%d: got '%s', wanted '%s'", file, line, got, wanted);
}

static void time_out(int signal)
{
	kill(-child, SIGKILL);
}

static bool passes(const struct test *test)
{
	int status;

	running = test->name;
	child = fork();
	if (!child) {
		setpgrp();
		start_clean();
		test->body();
		fflush(stdout);
		_exit(0);
	}

	signal(SIGALRM, time_out);
	alarm(TIMEOUT_S);
	if (child < 0 || waitpid(child, &status, 0) < 0)
		fail("cannot run %s: %m", running);
	if (!alarm(0))
		printf("# it ran for more than %d s\n", TIMEOUT_S);
	signal(SIGALRM, SIG_DFL);

	if (WIFSIGNALED(status))
		printf("# it died of signal %d\n", WTERMSIG(status));
	else if (WEXITSTATUS(status) == SKIPPED)
		return true;
	report(status ? "not ok" : "ok", NULL);
	return !status;
}

static const struct test *find_test(const char *name)
{
	for (unsigned int i = 0; i < test_count; i++)
		if (!strcmp(tests[i].name, name))
			return &tests[i];
	fail("%s has no test '%s'", program_invocation_short_name, name);
}

int main(int argc, char **argv)
{
	bool failed = false;

	for (unsigned int i = 0; i < (argc > 1 ? argc - 1 : test_count); i++)
		failed |= !passes(argc > 1 ? find_test(argv[i + 1]) : &tests[i]);
	return failed;
}
