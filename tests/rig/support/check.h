/* SPDX-License-Identifier: GPL-2.0-only */
/* Stopping a test, and seeded random numbers. Each test is a process of its own. */
#ifndef SUPPORT_CHECK_H
#define SUPPORT_CHECK_H

#include <linux/kernel.h>

void fail(const char *format, ...) __printf(1, 2) __noreturn;

/* The string lasts for the next 15 calls. */
const char *format(const char *format, ...) __printf(1, 2);

/* Starts from $SEED. */
u32 random_u32(void);
void random_bytes(void *bytes, size_t count);

static inline unsigned int random_below(unsigned int limit)
{
	return random_u32() % limit;
}

static inline bool one_in(unsigned int chances)
{
	return !random_below(chances);
}

#endif /* SUPPORT_CHECK_H */
