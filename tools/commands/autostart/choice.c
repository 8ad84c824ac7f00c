// SPDX-License-Identifier: GPL-2.0-only
/* A panel's choice, and the file that keeps it. */
#include <err.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/replace.h"
#include "commands/autostart/choice.h"
#include "commands/autostart/copies.h"
#include "picture/font.h"

#define BLANKS " \t\r"
#define NEEDS_NO_QUOTES "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%"

void words_add(struct words *words, const char *word)
{
	words->word = reallocarray(words->word, words->count + 2, sizeof(*words->word));
	if (!words->word)
		errx(1, "out of memory");
	words->word[words->count++] = word;
	words->word[words->count] = NULL;
}

char *formatted(const char *format, ...)
{
	va_list values;
	char *text;

	va_start(values, format);
	if (vasprintf(&text, format, values) < 0)
		errx(1, "out of memory");
	va_end(values);
	return text;
}

static struct path choice_file(int number)
{
	struct path path;

	snprintf(path.text, sizeof(path.text), CHOICES "/autostart-%d", number);
	return path;
}

bool choice_is(const struct choice *choice, const char *command)
{
	return choice->command && !strcmp(choice->command, command);
}

bool option_names_file(const char *option)
{
	return starts_with(option, "font=") && font_is_file(option + strlen("font="));
}

static char *unescaped(const char *text)
{
	char *value = allocate(strlen(text) + 1), *end = value;

	for (; *text; text++) {
		if (*text == '\\' && (text[1] == 'n' || text[1] == '\\'))
			*end++ = *++text == 'n' ? '\n' : '\\';
		else
			*end++ = *text;
	}
	return value;
}

static char *padding_of(char *line, const char *blanks)
{
	char *end = strchrnul(line, '\n');

	while (end > line && strchr(blanks, end[-1]))
		end--;
	return end;
}

/*
 * Takes off what an editor may have added. An argument or a folder may really end in a blank
 * or a CR, so those lose only the kinds that the first line ends in, which are in @padding.
 */
static char *trimmed(char *line, const char *padding)
{
	bool exact;

	if (starts_with(line, UTF8_BOM))
		line += strlen(UTF8_BOM);
	line += strspn(line, BLANKS);
	exact = starts_with(line, "argument=") || starts_with(line, "folder=");
	*padding_of(line, exact ? padding : BLANKS) = '\0';
	return line;
}

/* Any other line is a comment, or a later release's. */
static void take_line(struct choice *choice, const char *line)
{
	const char *value = strchrnul(line, '=') + 1;

	if (starts_with(line, "command="))
		choice->command = unescaped(value);
	else if (starts_with(line, "option="))
		words_add(&choice->options, unescaped(value));
	else if (starts_with(line, "argument="))
		words_add(&choice->arguments, unescaped(value));
	else if (starts_with(line, "user="))
		choice->user = unescaped(value);
	else if (starts_with(line, "folder="))
		choice->folder = unescaped(value);
	else if (starts_with(line, "copy="))
		choice->copy = unescaped(value);
}

static bool needs_copy(const struct choice *choice)
{
	for (size_t i = 0; i < choice->options.count; i++)
		if (option_names_file(choice->options.word[i]))
			return true;
	return choice_is(choice, "show");
}

static bool is_whole(int number, const struct choice *choice)
{
	if (choice->copy ? !copy_name_is_sound(number, choice->copy) : needs_copy(choice))
		return false;
	if (choice_is(choice, "run"))
		return choice->arguments.count && choice->user && choice->folder;
	return choice_is(choice, "status") || choice_is(choice, "show") ||
	       choice_is(choice, "console") || choice_is(choice, "clear");
}

struct choice choice_load(int number)
{
	struct path path = choice_file(number);
	FILE *file = fopen(path.text, "re"), *kept;
	struct choice choice = {};
	char *line = NULL, *padding = NULL;
	size_t room = 0;
	ssize_t length;

	if (!file && errno == ENOENT)
		return choice;
	if (!file)
		err(1, "%s", path.text);
	kept = open_memstream(&choice.text, &choice.text_size);
	while (kept && (length = getline(&line, &room, file)) > 0) {
		padding = padding ?: formatted("%s", padding_of(line, BLANKS));
		fwrite(line, 1, length, kept);
		take_line(&choice, trimmed(line, padding));
	}
	if (!kept || fclose(kept))
		errx(1, "out of memory");
	free(padding);
	free(line);
	fclose(file);

	choice.damaged = !is_whole(number, &choice);
	if (choice.damaged)
		choice.command = NULL;
	return choice;
}

void choice_need_whole(int number, const struct choice *choice)
{
	if (choice->damaged)
		errx(1, "%s is damaged, or a later release's; choose again, or choose 'off'",
		     choice_file(number).text);
}

static void put_line(FILE *text, const char *key, const char *value)
{
	if (!value)
		return;
	fprintf(text, "%s=", key);
	for (; *value; value++) {
		if (*value == '\\' || *value == '\n')
			fputc('\\', text);
		fputc(*value == '\n' ? 'n' : *value, text);
	}
	fputc('\n', text);
}

static bool write_choice(const char *path, const struct choice *choice)
{
	size_t size;
	char *data;
	FILE *text = open_memstream(&data, &size);
	bool done;

	if (!text)
		errx(1, "out of memory");
	fputs("# Written by \"st7920ctl autostart\"\n", text);
	put_line(text, "command", choice->command);
	put_line(text, "user", choice->user);
	put_line(text, "folder", choice->folder);
	put_line(text, "copy", choice->copy);
	for (size_t i = 0; i < choice->options.count; i++)
		put_line(text, "option", choice->options.word[i]);
	for (size_t i = 0; i < choice->arguments.count; i++)
		put_line(text, "argument", choice->arguments.word[i]);
	if (fclose(text))
		errx(1, "out of memory");
	done = replace_state_file(path, data, size);
	free(data);
	return done;
}

static bool remove_file(const char *path)
{
	if (!unlink(path) || errno == ENOENT)
		return true;
	warn("%s", path);
	return false;
}

bool choice_store(int number, const struct choice *choice)
{
	struct path file = choice_file(number);
	struct choice stored = *choice;

	if (!choice->command)
		return remove_file(file.text);
	if (choice->content.data) {
		stored.copy = copy_store(number, &choice->content);
		if (!stored.copy)
			return false;
	}
	return write_choice(file.text, &stored);
}

bool choice_restore(int number, const struct choice *old)
{
	struct choice failed = choice_load(number);
	struct path file = choice_file(number);

	if (old->text ? !replace_state_file(file.text, old->text, old->text_size) :
			!remove_file(file.text))
		return false;
	/* choice_tidy() cannot tell which copies a damaged file needs. */
	if (failed.command && failed.copy)
		remove_file(path_join(CHOICES, failed.copy).text);
	return true;
}

void choice_tidy(int number)
{
	/* Static, as it holds memory until the program ends. */
	static struct choice stored;

	stored = choice_load(number);
	if (!stored.damaged)
		copies_sweep(number, stored.copy);
	rmdir(CHOICES);
}

static void print_word(const char *word)
{
	if (*word && !word[strspn(word, NEEDS_NO_QUOTES)]) {
		printf(" %s", word);
		return;
	}
	fputs(" '", stdout);
	for (; *word; word++) {
		if (*word == '\'')
			fputs("'\\'", stdout);
		putchar(*word);
	}
	putchar('\'');
}

void choice_print(const struct choice *choice)
{
	fputs(choice->command ?: "off", stdout);
	for (size_t i = 0; i < choice->options.count; i++) {
		const char *name = choice->options.word[i], *end = strchrnul(name, '=');

		printf(" --%.*s", (int)(end - name), name);
		if (*end)
			print_word(end + 1);
	}
	if (choice->arguments.count && choice->arguments.word[0][0] == '-' &&
	    choice->arguments.word[0][1])
		fputs(" --", stdout);
	for (size_t i = 0; i < choice->arguments.count; i++)
		print_word(choice->arguments.word[i]);
	putchar('\n');

	if (choice_is(choice, "run")) {
		printf("# as %s, in", choice->user);
		print_word(choice->folder);
		putchar('\n');
	}
}
