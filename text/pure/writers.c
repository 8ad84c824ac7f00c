// SPDX-License-Identifier: GPL-2.0-only
/* The open files that write text, and whether a chunk is a page or a stream. */

#include <linux/crc32.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "writers.h"

/* A shell's next line comes sooner than this. */
#define NEXT_LINE_MS	50

/*
 * Waits for the bus do not age a page, until this many of its chunks have ended below
 * the last row. A writer that goes on so long wants a stream, even on a busy bus.
 */
#define MAX_SURPLUS_CHUNKS	8

static bool is_in_page(const struct st7920_writer *writer, u64 now_ms)
{
	return writer->has_page &&
	       now_ms < writer->page_start_ms + writer->waited_ms + ST7920_PAGE_MS;
}

static struct st7920_writer *find(struct st7920_writers *writers, unsigned long id)
{
	unsigned int i;

	for (i = 0; id && i < ST7920_WRITERS; i++)
		if (writers->recent[i].id == id)
			return &writers->recent[i];
	return NULL;
}

/* What would be lost by forgetting a writer, from least to most */
enum worth { UNUSED, IDLE, MAY_BE_IN_MID_PAGE, IN_MID_CHARACTER, IN_MID_PAGE };

static enum worth worth(const struct st7920_writers *writers, const struct st7920_writer *writer,
			u64 now_ms)
{
	bool owns_page = false;
	unsigned int target;

	if (!writer->id)
		return UNUSED;

	for (target = 0; target < ST7920_TARGETS; target++)
		owns_page |= writers->page_owner[target] == writer->id;

	if (owns_page && is_in_page(writer, now_ms))
		return IN_MID_PAGE;
	if (writer->decoder.partial_length || writer->decoder.escape)
		return IN_MID_CHARACTER;
	/* Its last chunk may still be waiting for the bus. */
	return owns_page ? MAY_BE_IN_MID_PAGE : IDLE;
}

static struct st7920_writer *make_room(struct st7920_writers *writers, u64 now_ms)
{
	struct st7920_writer *least = writers->recent, *other;

	for (other = least + 1; other < writers->recent + ST7920_WRITERS; other++) {
		int more = worth(writers, other, now_ms) - worth(writers, least, now_ms);

		if (more < 0 || (!more && other->last_ms < least->last_ms))
			least = other;
	}
	return least;
}

/*
 * An error leaves the file's position where it was. So bash, which writes each line
 * even if the last one failed, may send a page's second line to offset 0 as well.
 */
static bool follows_failed_line(const struct st7920_writer *writer,
				const struct st7920_chunk *chunk)
{
	return chunk->target == ST7920_WHOLE_LAYER && writer->failed_line && !writer->offset &&
	       chunk->now_ms < writer->last_ms + NEXT_LINE_MS;
}

static bool is_too_long(const struct st7920_chunk *chunk)
{
	return chunk->offset + chunk->count > ST7920_PAGE_BYTES;
}

static enum st7920_outcome classify(const struct st7920_writers *writers,
				    const struct st7920_writer *writer,
				    const struct st7920_chunk *chunk)
{
	if (chunk->appends)
		return ST7920_STREAM;
	if (!chunk->offset && !follows_failed_line(writer, chunk))
		return ST7920_NEW_PAGE;
	if (!chunk->id)
		return ST7920_REFUSED_PLACE;
	if (!is_in_page(writer, chunk->now_ms))
		return ST7920_STREAM;
	/*
	 * Past ST7920_PAGE_MS this is a page only because waits for the bus do not count.
	 * On an idle bus it would be a stream by now, so make it one rather than refuse it.
	 */
	if (chunk->now_ms >= writer->page_start_ms + ST7920_PAGE_MS &&
	    (is_too_long(chunk) || writers->page_owner[chunk->target] != chunk->id))
		return ST7920_STREAM;
	if (writers->page_owner[chunk->target] != chunk->id || chunk->offset != writer->offset)
		return ST7920_REFUSED_PLACE;
	return ST7920_SAME_PAGE;
}

/* A failed chunk is kept, but programs send it again. Returns how much of @chunk is a repeat. */
static size_t repeated_bytes(const struct st7920_writer *writer, const struct st7920_chunk *chunk)
{
	size_t count = writer->failed_count;

	if (count > chunk->count || chunk->offset != writer->offset ||
	    crc32_le(~0U, chunk->bytes, count) != writer->failed_checksum)
		return 0;
	/* Two empty lines are likelier than one that is sent twice. */
	return count == 1 && writer->failed_line ? 0 : count;
}

/* Returns why the bytes are refused, or 0. */
static enum st7920_outcome rehearse(struct st7920_decoder decoder, struct st7920_chunk *chunk,
				    size_t first, bool is_stream)
{
	for (chunk->taken = first; chunk->taken < chunk->count; chunk->taken++) {
		struct st7920_order order = st7920_decode(&decoder, chunk->bytes[chunk->taken]);

		/* One bad byte must not end a log, and "cut -c" counts bytes. */
		if (order.bad_bytes && !is_stream && !order.cuts_short)
			return decoder.half_mark ? ST7920_REFUSED_UTF16 : ST7920_REFUSED_BYTES;
		if (order.kind == ST7920_UTF16)
			return ST7920_REFUSED_UTF16;
		cond_resched();
	}
	return 0;
}

/* For a page that is not to show yet: ST7920_NEW_PAGE, or why it would be refused */
enum st7920_outcome st7920_check_page(struct st7920_chunk *chunk)
{
	if (is_too_long(chunk))
		return ST7920_REFUSED_LENGTH;
	return rehearse((struct st7920_decoder) {}, chunk, 0, false) ?: ST7920_NEW_PAGE;
}

/* A character that is never finished must not spoil every later chunk. */
static void drop_partial(struct st7920_writer *writer)
{
	if (writer)
		writer->decoder.partial_length = 0;
}

/* What is known of the file, in a copy, as the chunk may yet be refused */
static struct st7920_writer recall(struct st7920_writers *writers, const struct st7920_chunk *chunk)
{
	const struct st7920_writer *known = find(writers, chunk->id);
	struct st7920_writer writer = {};

	if (known)
		return *known;

	/* A new file may finish the character that the one before it began. */
	known = find(writers, writers->last_writer[chunk->target]);
	if (known && st7920_continues_utf8(chunk->bytes[0]))
		writer.decoder = known->decoder;
	return writer;
}

static void remember(struct st7920_writers *writers, const struct st7920_writer *writer,
		     const struct st7920_chunk *chunk)
{
	struct st7920_writer *place = find(writers, chunk->id) ?: make_room(writers, chunk->now_ms);

	*place = (struct st7920_writer) {
		.id = chunk->id,
		.last_ms = chunk->now_ms,
		.page_start_ms = writer->page_start_ms,
		.waited_ms = writer->waited_ms,
		.has_page = writer->has_page,
		.surplus_chunks = writer->surplus_chunks,
		.offset = chunk->offset + chunk->count,
		.decoder = writer->decoder,
	};
	writers->last_writer[chunk->target] = chunk->id;
}

/* Puts all of a chunk on the grid, or none of it. */
enum st7920_outcome st7920_take_chunk(struct st7920_writers *writers, struct st7920_grid *grid,
				      struct st7920_chunk *chunk)
{
	struct st7920_writer writer = recall(writers, chunk);
	enum st7920_outcome outcome = classify(writers, &writer, chunk);
	enum st7920_outcome refusal;
	size_t next;

	if (outcome == ST7920_REFUSED_PLACE)
		return outcome;
	if (outcome != ST7920_STREAM && is_too_long(chunk))
		return ST7920_REFUSED_LENGTH;
	if (outcome == ST7920_NEW_PAGE)
		writer = (struct st7920_writer) { .page_start_ms = chunk->now_ms };

	next = repeated_bytes(&writer, chunk);
	refusal = rehearse(writer.decoder, chunk, next, outcome == ST7920_STREAM);
	if (refusal) {
		drop_partial(find(writers, chunk->id));
		return refusal;
	}

	while (!chunk->id)
		chunk->id = ++writers->last_id;
	if (outcome == ST7920_NEW_PAGE) {
		writers->page_owner[chunk->target] = chunk->id;
		st7920_grid_begin_page(grid, chunk->target);
	}

	st7920_grid_begin_chunk(grid, chunk->target, outcome == ST7920_STREAM);
	for (; next < chunk->count; next++) {
		st7920_grid_obey(grid, chunk->target,
				 st7920_decode(&writer.decoder, chunk->bytes[next]));
		cond_resched();
	}

	writer.has_page = outcome != ST7920_STREAM;
	if (st7920_grid_is_full(grid, chunk->target) && writer.surplus_chunks <= MAX_SURPLUS_CHUNKS)
		writer.surplus_chunks++;
	remember(writers, &writer, chunk);
	return outcome;
}

/**
 * st7920_end_chunk() - finish a chunk that was taken
 * @writers: the open files
 * @chunk: the chunk
 * @now_ms: when its wait for the glass ended. The wait does not age its page.
 * @failed: its caller gets an error, as the glass does not show it
 */
void st7920_end_chunk(struct st7920_writers *writers, const struct st7920_chunk *chunk, u64 now_ms,
		      bool failed)
{
	struct st7920_writer *writer = find(writers, chunk->id);
	const u8 *line_feed;

	if (!writer)
		return;

	if (writer->surplus_chunks <= MAX_SURPLUS_CHUNKS)
		writer->waited_ms += now_ms - chunk->now_ms;
	if (!failed)
		return;

	line_feed = memchr(chunk->bytes, '\n', chunk->count);
	writer->last_ms = now_ms;
	writer->offset = chunk->offset;
	writer->failed_count = chunk->count;
	writer->failed_checksum = crc32_le(~0U, chunk->bytes, chunk->count);
	writer->failed_line = line_feed == chunk->bytes + chunk->count - 1;
}
