/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_AUTOSTART_CHOICE_H
#define ST7920CTL_AUTOSTART_CHOICE_H

#include "base/path.h"

/* A list that ends with NULL, as exec() wants it */
struct words {
	const char **word;
	size_t count;
};

/* What a panel does from boot. Documentation/autostart.md has the file's format. */
struct choice {
	const char *command;	/* NULL: there is no choice */
	bool damaged;		/* there is a file, but no choice in it */
	struct words options;	/* NAME or NAME=VALUE */
	struct words arguments;
	const char *user, *folder;	/* for run */
	const char *copy;	/* the name of the stored picture or font, or NULL */
	struct blob content;	/* what to store as that, if data is set */
	char *text;		/* the file that it was loaded from, or NULL */
	size_t text_size;
};

void words_add(struct words *words, const char *word);
/* Never freed. */
char *formatted(const char *format, ...);

bool choice_is(const struct choice *choice, const char *command);
/* Whether the copy takes the place of this option's value */
bool option_names_file(const char *option);
/* A panel's number is the N of /dev/st7920-N. Leaves the copy on the disk. */
struct choice choice_load(int number);
/* Ends the program with a message if the file was damaged. */
void choice_need_whole(int number, const struct choice *choice);
/* These two return false, after a message, if they fail. */
bool choice_store(int number, const struct choice *choice);
/* Undoes choice_store(): puts back the file that @old was loaded from, even a damaged one. */
bool choice_restore(int number, const struct choice *old);
/* Deletes what the stored choice does not need. */
void choice_tidy(int number);
/* As it would be typed. */
void choice_print(const struct choice *choice);

#endif
