// SPDX-License-Identifier: GPL-2.0-only
/* From bytes, arriving in pieces, to characters and orders for the pen. */

#include <linux/minmax.h>

#include "decoder.h"
#include "unicode.h"

#define CANCEL			0x18
#define SUBSTITUTE		0x1a
#define ESCAPE			0x1b
#define DELETE			0x7f
#define LAST_CONTROL		0x9f
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029
#define MAX_PARAMETER		9999U

/* The forms of ECMA-48 */
enum { IN_TEXT, AFTER_ESCAPE, IN_ESCAPE, IN_SEQUENCE, IN_STRING };

enum {
	SGR_RESET = 0,
	SGR_REVERSE = 7,
	SGR_NO_REVERSE = 27,
	SGR_FOREGROUND = 38,
	SGR_BACKGROUND = 48,
	SGR_UNDERLINE_COLOR = 58,
};

enum { COLOR_RGB = 2, COLOR_INDEXED = 5 };
enum { ERASE_TO_END = 0, ERASE_WHOLE = 2 };

static struct st7920_order order(enum st7920_order_kind kind)
{
	return (struct st7920_order) { .kind = kind };
}

/* The 7 in "38;5;7" is a colour. */
static void follow_style(struct st7920_sequence *sequence, unsigned int value)
{
	if (sequence->wants_color) {
		sequence->wants_color = false;
		sequence->color_parts = value == COLOR_RGB ? 3 : value == COLOR_INDEXED;
	} else if (sequence->color_parts) {
		sequence->color_parts--;
	} else if (value == SGR_REVERSE) {
		sequence->style = ST7920_REVERSE;
	} else if (value == SGR_RESET || value == SGR_NO_REVERSE) {
		sequence->style = ST7920_PLAIN;
	} else {
		sequence->wants_color = value == SGR_FOREGROUND || value == SGR_BACKGROUND ||
					value == SGR_UNDERLINE_COLOR;
	}
}

static void end_parameter(struct st7920_sequence *sequence)
{
	if (sequence->count < 2)
		sequence->first[sequence->count++] = sequence->value;
	if (!sequence->has_parts)
		follow_style(sequence, sequence->value);
	sequence->value = 0;
	sequence->has_parts = false;
}

static struct st7920_order meaning(const struct st7920_sequence *sequence, char final)
{
	const u16 *first = sequence->first;

	if (sequence->is_foreign)
		return order(ST7920_NOTHING);
	if (final == 'm')
		return order(sequence->style);
	if (final == 'J' && first[0] == ERASE_WHOLE)
		return order(ST7920_CLEAR_ALL);
	if (final == 'J' && first[0] == ERASE_TO_END)
		return order(ST7920_CLEAR_BELOW);
	if (final == 'K' && first[0] == ERASE_WHOLE)
		return order(ST7920_ERASE_ROW);
	if (final == 'K' && first[0] == ERASE_TO_END)
		return order(ST7920_ERASE_REST);
	if (final != 'H')
		return order(ST7920_NOTHING);

	return (struct st7920_order) {
		.kind = ST7920_MOVE,
		.row = first[0] ? first[0] - 1 : 0,
		.column = first[1] ? first[1] - 1 : 0,
	};
}

static struct st7920_order in_sequence(struct st7920_decoder *decoder, char ch)
{
	struct st7920_sequence *sequence = &decoder->sequence;

	if (ch >= '@') {
		decoder->escape = IN_TEXT;
		end_parameter(sequence);
		return meaning(sequence, ch);
	}

	if (st7920_between(ch, '0', '9'))
		sequence->value = min(sequence->value * 10U + ch - '0', MAX_PARAMETER);
	else if (ch == ';')
		end_parameter(sequence);
	else if (ch == ':')
		sequence->has_parts = true;
	else
		sequence->is_foreign = true;
	return order(ST7920_NOTHING);
}

static unsigned int after_escape(char ch)
{
	switch (ch) {
	case '[':
		return IN_SEQUENCE;
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
		return IN_STRING;
	default:
		return ch < '0' ? IN_ESCAPE : IN_TEXT;
	}
}

static struct st7920_order in_text(unicode_t ch)
{
	switch (ch) {
	case '\n':
	case LINE_SEPARATOR:
	case PARAGRAPH_SEPARATOR:
		return order(ST7920_LINE_FEED);
	case '\r':
		return order(ST7920_RETURN);
	case '\b':
		return order(ST7920_BACK);
	case '\f':
		return order(ST7920_CLEAR_ALL);
	}

	if ((ch < ' ' && ch != '\t') || st7920_between(ch, DELETE, LAST_CONTROL))
		return order(ST7920_STRAY_CONTROL);
	if (st7920_is_invisible(ch))
		return order(ST7920_NOTHING);
	return (struct st7920_order) { .kind = ST7920_PUT, .ch = st7920_is_space(ch) ? ' ' : ch };
}

static struct st7920_order interpret(struct st7920_decoder *decoder, unicode_t ch)
{
	/* This also ends a string, whose terminator is ESC and a backslash. */
	if (ch == ESCAPE) {
		decoder->escape = AFTER_ESCAPE;
		decoder->sequence = (struct st7920_sequence) {};
		return order(ST7920_NOTHING);
	}

	/* A string that never ends costs only the rest of its line. */
	if (decoder->escape == IN_STRING && ch != '\n') {
		if (ch == '\a' || ch == CANCEL || ch == SUBSTITUTE)
			decoder->escape = IN_TEXT;
		return order(ST7920_NOTHING);
	}

	if (!st7920_between(ch, ' ', '~'))
		decoder->escape = IN_TEXT;

	switch (decoder->escape) {
	case AFTER_ESCAPE:
		decoder->escape = after_escape(ch);
		return order(ST7920_NOTHING);
	case IN_ESCAPE:
		decoder->escape = ch < '0' ? IN_ESCAPE : IN_TEXT;
		return order(ST7920_NOTHING);
	case IN_SEQUENCE:
		return in_sequence(decoder, ch);
	default:
		return in_text(ch);
	}
}

/* Returns 0 for a byte that cannot start a character. */
static unsigned int utf8_length(u8 lead)
{
	if (lead < 0x80)
		return 1;
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

/* Takes a byte that fits what is unfinished. The bad bytes that it counts end with that one. */
static struct st7920_order assemble(struct st7920_decoder *decoder, u8 byte)
{
	unsigned int length;
	unicode_t ch;

	if (!decoder->partial_length && !utf8_length(byte))
		return (struct st7920_order) { .bad_bytes = 1 };

	decoder->partial[decoder->partial_length++] = byte;
	length = utf8_length(decoder->partial[0]);
	if (decoder->partial_length < length)
		return order(ST7920_NOTHING);

	decoder->partial_length = 0;
	if (utf8_to_utf32(decoder->partial, length, &ch) < 0)
		return (struct st7920_order) { .bad_bytes = length };

	/* Latin text in UTF-16 with no mark is valid UTF-8, with every other byte NUL. */
	decoder->nul_history = decoder->nul_history << 1 | (ch ? 0 : 1);
	if ((decoder->nul_history & 0x7) == 0x5)
		return order(ST7920_UTF16);

	return interpret(decoder, ch);
}

/* Returns how many of @count bad bytes show, which is none inside an escape sequence. */
static unsigned int replace(struct st7920_decoder *decoder, unsigned int count)
{
	if (!count)
		return 0;

	decoder->nul_history <<= count;
	return interpret(decoder, ST7920_REPLACEMENT).kind == ST7920_PUT ? count : 0;
}

struct st7920_order st7920_decode(struct st7920_decoder *decoder, u8 byte)
{
	unsigned int unfinished = 0, shown;
	struct st7920_order result;

	if (decoder->half_mark && byte == (decoder->partial[0] ^ 1))
		return order(ST7920_UTF16);
	decoder->half_mark = !decoder->started && byte >= 0xfe;
	if (decoder->half_mark)
		decoder->partial[0] = byte;
	decoder->started = true;

	if (!st7920_continues_utf8(byte)) {
		unfinished = decoder->partial_length;
		decoder->partial_length = 0;
	}
	shown = replace(decoder, unfinished);
	result = assemble(decoder, byte);
	result.replacements = shown + replace(decoder, result.bad_bytes);
	result.bad_bytes += unfinished;
	result.cuts_short = unfinished && (byte == '\n' || byte == '\r');
	return result;
}
