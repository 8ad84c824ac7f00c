/* SPDX-License-Identifier: GPL-2.0-only */
/* From bytes, arriving in pieces, to characters and orders for the pen. */
#ifndef ST7920_DECODER_H
#define ST7920_DECODER_H

#include <linux/nls.h>
#include <linux/types.h>

#define ST7920_REPLACEMENT	0xfffd

enum st7920_order_kind {
	ST7920_NOTHING,
	ST7920_PUT,
	ST7920_LINE_FEED,
	ST7920_RETURN,
	ST7920_BACK,
	ST7920_MOVE,
	ST7920_CLEAR_ALL,
	ST7920_CLEAR_BELOW,
	ST7920_ERASE_ROW,
	ST7920_ERASE_REST,
	ST7920_PLAIN,
	ST7920_REVERSE,
	ST7920_STRAY_CONTROL,

	/* After this the decoder is not valid, so a chunk is first tried on a copy. */
	ST7920_UTF16,
};

struct st7920_order {
	enum st7920_order_kind kind;
	unicode_t ch;		/* to put */
	u16 row, column;	/* to move to, from 0 */
	bool cuts_short;	/* this line end came in the middle of a character */
	u8 bad_bytes;		/* how many bytes before it turned out not to be UTF-8 */
	u8 replacements;	/* those of them that are text, and not in an escape sequence */
};

/**
 * struct st7920_sequence - a control sequence, as far as it has come
 * @first: its first two parameters
 * @value: the parameter that is arriving
 * @count: how many of @first are complete
 * @has_parts: the one that is arriving has a colon
 * @is_foreign: a private or intermediate byte gives it some other meaning
 * @wants_color: as SGR, the next parameter says how a colour is given
 * @color_parts: as SGR, so many more parameters belong to a colour
 * @style: as SGR, the kind of order that it gives
 */
struct st7920_sequence {
	u16 first[2];
	u16 value;
	u8 count;
	bool has_parts;
	bool is_foreign;
	bool wants_color;
	u8 color_parts;
	u8 style;
};

/**
 * struct st7920_decoder - what one writer has left unfinished; all zeros at first
 * @started: a byte has come
 * @half_mark: the only byte so far, which is in @partial, is half of a UTF-16 byte-order mark
 * @nul_history: a bit for each recent character, set if it was NUL
 * @partial: the start of a character whose end is yet to come
 * @partial_length: how much of @partial there is
 * @escape: how far an escape sequence has come, or 0
 * @sequence: its parameters
 */
struct st7920_decoder {
	bool started:1;
	bool half_mark:1;
	u8 nul_history;
	u8 partial[4];
	u8 partial_length;
	u8 escape;
	struct st7920_sequence sequence;
};

static inline bool st7920_continues_utf8(u8 byte)
{
	return (byte & 0xc0) == 0x80;
}

static inline bool st7920_is_ascii(const u8 *bytes, size_t count)
{
	while (count && *bytes < 0x80) {
		bytes++;
		count--;
	}
	return !count;
}

struct st7920_order st7920_decode(struct st7920_decoder *decoder, u8 byte);

#endif /* ST7920_DECODER_H */
