/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Tests in C, with the macros of the kernel's selftests. tap.c has main(): it runs each
 * TEST() in a process of its own, and prints TAP.
 */
#ifndef RIG_TAP_H
#define RIG_TAP_H

#include <errno.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig/support/check.h"

void tap_add(const char *name, void (*body)(void));
void tap_skip(const char *reason) __noreturn;
void tap_compared(bool holds, const char *file, int line, const char *claim,
		  long long left, long long right);
void tap_same_text(const char *file, int line, const char *wanted, const char *got);

#define TEST(name)							\
	static void test_##name(void);					\
	static void __attribute__((constructor)) add_##name(void)	\
	{								\
		tap_add(#name, test_##name);				\
	}								\
	static void test_##name(void)

/* Ends the test. */
#define SKIP(reason)	tap_skip(reason)

/* A 32-bit pointer cannot be cast straight to long long. */
#define TAP_NUMBER(value) \
	((typeof(__builtin_choose_expr(sizeof(value) > sizeof(long), 0LL, 0L)))(value))

#define TAP_COMPARE(left, relation, right, claim) do {			\
	__auto_type tap_left = (left);					\
	__auto_type tap_right = (right);				\
									\
	tap_compared(tap_left relation tap_right, __FILE__, __LINE__, claim, \
		     TAP_NUMBER(tap_left), TAP_NUMBER(tap_right));	\
} while (0)

#define ASSERT_EQ(left, right)		TAP_COMPARE(left, ==, right, #left " == " #right)
#define ASSERT_NE(left, right)		TAP_COMPARE(left, !=, right, #left " != " #right)
#define ASSERT_LT(left, right)		TAP_COMPARE(left, <, right, #left " < " #right)
#define ASSERT_LE(left, right)		TAP_COMPARE(left, <=, right, #left " <= " #right)
#define ASSERT_GT(left, right)		TAP_COMPARE(left, >, right, #left " > " #right)
#define ASSERT_GE(left, right)		TAP_COMPARE(left, >=, right, #left " >= " #right)
#define ASSERT_TRUE(claim)		TAP_COMPARE(!!(claim), ==, 1, #claim)
#define ASSERT_FALSE(claim)		TAP_COMPARE(!!(claim), ==, 0, "!(" #claim ")")
#define ASSERT_STREQ(wanted, got)	tap_same_text(__FILE__, __LINE__, wanted, got)

#endif /* RIG_TAP_H */
