// SPDX-License-Identifier: GPL-2.0-only
/* Questions to the person who is looking at the glass. */
#include <ctype.h>
#include <err.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/util.h"
#include "commands/tune/ask.h"

/* A pipe from yes(1) would never give another answer. */
#define MAX_BAD_ANSWERS 10

static int answered, total;
static void (*errand)(void);
static int errand_ms;

void ask_meanwhile(void (*function)(void), int interval_ms)
{
	errand = function;
	errand_ms = interval_ms;
}

void ask_at_most(int count)
{
	total = answered + count;
}

static void give_up(const char *why)
{
	putchar('\n');
	fflush(stdout);
	errx(1, "%s; nothing is changed", why);
}

static void wait_for_input(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };

	do {
		if (!interrupt_wait(STDIN_FILENO, errand_ms))
			give_up("interrupted");
		errand();
	} while (poll(&input, 1, 0) <= 0);
}

/* Byte by byte, as what stdio holds back would not end the wait. */
static void read_word(char *word, size_t room)
{
	static bool after_return;
	size_t length = 0;
	unsigned char byte;
	bool ends_line;

	for (;;) {
		wait_for_input();
		if (read(STDIN_FILENO, &byte, 1) != 1) {
			if (!length)
				give_up("the input ended without an answer");
			break;
		}
		/* What UTF-16 adds to ASCII */
		if (!byte || byte >= 0xfe)
			continue;
		ends_line = byte == '\r' || (byte == '\n' && !after_return);
		after_return = byte == '\r';
		if (ends_line)
			break;
		if (!isspace(byte) && length < room - 1)
			word[length++] = byte;
	}
	word[length] = '\0';
}

/* The letter or digit that a word stands for, or 0. */
static char meaning(const char *word)
{
	static const char *const words[] = { "yes", "no", "none", "neither", "repeat", "quit" };

	if (starts_with(word, UTF8_BOM))
		word += strlen(UTF8_BOM);
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcasecmp(word, words[i]))
			return words[i][0];
	return strlen(word) == 1 ? tolower((unsigned char)*word) : 0;
}

char ask(const char *question, const char *choices)
{
	char word[32], answer;

	for (int bad_answers = 1;; bad_answers++) {
		printf("%d of %d. %s ", answered + 1, total, question);
		for (const char *choice = choices; *choice; choice++)
			printf("%c%c", choice == choices ? '[' : '/', *choice);
		fputs("] ", stdout);
		fflush(stdout);

		read_word(word, sizeof(word));
		if (!isatty(STDIN_FILENO))
			putchar('\n');
		answer = meaning(word);
		if (answer == 'q')
			give_up("stopped");
		if (answer && strchr(choices, answer)) {
			answered += answer != 'r';
			return answer;
		}
		if (bad_answers == MAX_BAD_ANSWERS)
			give_up("none of the answers was one of those in brackets");
		puts("Answer with one of those in brackets, or q to quit.");
	}
}
