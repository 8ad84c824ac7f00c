// SPDX-License-Identifier: GPL-2.0-only
/* Reads X bitmaps: C source, as X, GIMP and the libraries for microcontrollers have it. */
#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "picture/formats/readers.h"

#define PUNCTUATION "{}[](),;=/"
#define UNSTATED UINT32_MAX
/* Its bits run the other way, and it seldom states a height. */
#define MARLIN_ADVICE "show the picture that it was made from"

/* A name is made from the file's, and so can be as long as that. */
struct word {
	char text[300];
};

static void skip_comment(struct input *in)
{
	if (input_byte(in) == '/') {
		while (input_peek(in) != '\n' && input_peek(in) != '\r')
			input_byte(in);
		return;
	}
	while (input_byte(in) != '*' || input_peek(in) != '/')
		;
	input_byte(in);
}

static bool ends_word(int c)
{
	return c == EOF || isspace(c) || strchr(PUNCTUATION, c);
}

/* A mark of punctuation is a word of its own. */
static void take_word(struct input *in, struct word *word)
{
	size_t length = 1;
	int c;

	for (c = input_byte(in); isspace(c) || c == '/'; c = input_byte(in))
		if (c == '/' && (input_peek(in) == '*' || input_peek(in) == '/'))
			skip_comment(in);
	word->text[0] = c;
	while (!ends_word(c) && !ends_word(input_peek(in)) && length < sizeof(word->text) - 1)
		word->text[length++] = input_byte(in);
	word->text[length] = '\0';
}

static bool parse_number(const struct word *word, uint32_t *value)
{
	bool binary = !strncasecmp(word->text, "0b", 2);
	char *end;
	unsigned long long number = strtoull(word->text + 2 * binary, &end, binary ? 2 : 0);

	if (!isdigit((uint8_t)word->text[0]) || end[strspn(end, "uUlL")] || number > UINT32_MAX)
		return false;
	*value = number;
	return true;
}

static bool ends_with(const struct word *word, const char *suffix)
{
	size_t length = strlen(word->text), count = strlen(suffix);

	return length >= count && !strcasecmp(word->text + length - count, suffix);
}

/* Returns how many bits each value has: 16 in the older form, which is an array of short. */
static int take_header(struct input *in, uint32_t *width, uint32_t *height)
{
	struct word word = {}, previous;
	int bits = 8;

	while (word.text[0] != '{') {
		previous = word;
		take_word(in, &word);
		if (ends_with(&previous, "width"))
			parse_number(&word, width);
		else if (ends_with(&previous, "height"))
			parse_number(&word, height);
		else if (!strcmp(previous.text, "short") && *height != UNSTATED)
			bits = 16;
		if (ends_with(&previous, "_BMPWIDTH"))
			errx(1, "%s is a bitmap for Marlin, and no XBM: " MARLIN_ADVICE, in->name);
	}
	return bits;
}

static uint32_t take_value(struct input *in, int bits)
{
	struct word word;
	uint32_t value;

	do
		take_word(in, &word);
	while (word.text[0] == ',');

	if (word.text[0] == '}')
		errx(1, "%s: damaged: it has fewer values than its size needs", in->name);
	if (input_peek(in) == EOF)
		input_cut_short(in);
	if (!parse_number(&word, &value) || value >> bits)
		errx(1, "%s: damaged: expected a number of %d bits before byte %llu",
		     in->name, bits, input_position(in));
	return value;
}

bool is_xbm(const struct input *in)
{
	char head[sizeof(in->buffer) + 1] = {};
	const char *define;

	memcpy(head, in->buffer + in->at, in->end - in->at);
	define = strstr(head, "#define");
	/* The oldest XPM starts in the same way. */
	return define && strcasestr(define, "width") && !strstr(define, "_chars_per_pixel");
}

void read_xbm(struct input *in, struct film *film)
{
	uint32_t width = UNSTATED, height = UNSTATED, value = 0;
	int bits = take_header(in, &width, &height);
	struct picture picture;

	if (height == UNSTATED || width == UNSTATED)
		errx(1, "%s is C source, but no XBM: it defines no %s", in->name,
		     height == UNSTATED ? "height" : "width");
	picture = input_new_picture(in, width, height, false);

	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			value = x % bits ? value >> 1 : take_value(in, bits);
			*picture_at(&picture, x, y) = value & 1 ? BLACK : WHITE;
		}
	}
	film_add_still(film, in, &picture);
}
