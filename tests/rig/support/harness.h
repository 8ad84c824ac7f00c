/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel's test harness, with time enough for an emulated CPU. Tests are named
 * after their program, run in an order that $SEED picks, and each starts clean.
 */
#ifndef SUPPORT_HARNESS_H
#define SUPPORT_HARNESS_H

#include "check.h"

/* It brings its own. */
#undef ARRAY_SIZE
#undef __printf
#include <kselftest_harness.h>

#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	1200

#define HARNESS_MAX_TESTS	256

/* Programs for a guest have a real one. On the host a new process is clean enough. */
#pragma weak start_clean
void start_clean(void)
{
}

/* In the order that they run */
static struct harness_entry {
	struct __test_metadata *test;
	void (*body)(struct __test_metadata *test, struct __fixture_variant_metadata *variant);
	struct __fixture_metadata fixture;
} harness_entries[HARNESS_MAX_TESTS];

static void harness_run_clean(struct __test_metadata *test,
			      struct __fixture_variant_metadata *variant)
{
	const struct harness_entry *entry = harness_entries;

	while (entry->test != test)
		entry++;
	start_clean();
	entry->body(test, variant);
}

/* Not with random_u32(): a test gets the same numbers whether it runs alone or with others. */
static unsigned int harness_shuffle(void)
{
	unsigned int seed = atoi(getenv("SEED") ?: "1"), count = 0;

	for (struct __fixture_metadata *group = __fixture_list; group; group = group->next) {
		for (struct __test_metadata *test = group->tests; test; test = test->next) {
			unsigned int place = rand_r(&seed) % (count + 1);

			if (count == HARNESS_MAX_TESTS)
				fail("a program may have only %u tests", count);
			harness_entries[count++] = harness_entries[place];
			harness_entries[place] = (struct harness_entry) { test, test->fn, *group };
		}
	}
	return count;
}

/* The harness goes fixture by fixture, so each test gets a copy of its own. */
static int harness_main(int argc, char **argv)
{
	unsigned int count = harness_shuffle();

	for (unsigned int i = 0; i < count; i++) {
		struct harness_entry *entry = &harness_entries[i];

		entry->test->fn = harness_run_clean;
		entry->test->next = NULL;
		entry->fixture.name = program_invocation_short_name;
		entry->fixture.tests = entry->test;
		entry->fixture.next = i + 1 < count ? &entry[1].fixture : NULL;
	}
	__fixture_list = &harness_entries[0].fixture;
	return test_harness_run(argc, argv);
}

#undef TEST_HARNESS_MAIN
#define TEST_HARNESS_MAIN	int main(int argc, char **argv) { exit(harness_main(argc, argv)); }

#endif /* SUPPORT_HARNESS_H */
