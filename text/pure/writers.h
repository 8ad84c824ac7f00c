/* SPDX-License-Identifier: GPL-2.0-only */
/* The open files that write text, and whether a chunk is a page or a stream. */
#ifndef ST7920_WRITERS_H
#define ST7920_WRITERS_H

#include "grid.h"

#define ST7920_PAGE_BYTES	4096
#define ST7920_PAGE_MS		500
/* More than there are targets, each of which may have a page under way */
#define ST7920_WRITERS		12

/**
 * struct st7920_chunk - the bytes of one write() call
 * @target: a row, or ST7920_WHOLE_LAYER
 * @id: the open file's number, or 0 if nothing has been taken from it; updated
 * @appends: the file has O_APPEND
 * @offset: the file's position
 * @bytes: the text
 * @count: its length, which is not 0
 * @now_ms: any steady clock
 * @taken: set to how many bytes were sound, if it is refused as not UTF-8
 */
struct st7920_chunk {
	unsigned int target;
	unsigned long id;
	bool appends;
	u64 offset;
	const u8 *bytes;
	size_t count;
	u64 now_ms;
	size_t taken;
};

enum st7920_outcome {
	ST7920_NEW_PAGE,
	ST7920_SAME_PAGE,
	ST7920_STREAM,

	/* These change nothing. */
	ST7920_REFUSED_PLACE,
	ST7920_REFUSED_LENGTH,
	ST7920_REFUSED_BYTES,
	ST7920_REFUSED_UTF16,
};

/**
 * struct st7920_writer - what is remembered of an open file
 * @id: its number, or 0 for a free place
 * @last_ms: when it last wrote, or was told of an error
 * @page_start_ms: when its page began
 * @offset: where its next chunk is due
 * @waited_ms: how long its page has waited for the bus, which does not age the page
 * @has_page: it has begun a page, and not gone on to a stream
 * @surplus_chunks: how many of the page's chunks have ended below its last row
 * @failed_count: the length of its last chunk if that was taken but got an error, or 0
 * @failed_line: that chunk was one whole line
 * @failed_checksum: of that chunk
 * @decoder: what it has left unfinished
 */
struct st7920_writer {
	unsigned long id;
	u64 last_ms;
	u64 page_start_ms;
	u64 offset;
	u32 waited_ms;
	u32 has_page:1;
	u32 surplus_chunks:4;
	u32 failed_count:26;
	u32 failed_line:1;
	u32 failed_checksum;
	struct st7920_decoder decoder;
};

/* All zeros at first. sysfs reports no close, so the least useful entry is reused. */
struct st7920_writers {
	struct st7920_writer recent[ST7920_WRITERS];
	unsigned long last_id;
	unsigned long page_owner[ST7920_TARGETS];
	unsigned long last_writer[ST7920_TARGETS];
};

enum st7920_outcome st7920_check_page(struct st7920_chunk *chunk);
enum st7920_outcome st7920_take_chunk(struct st7920_writers *writers, struct st7920_grid *grid,
				      struct st7920_chunk *chunk);
void st7920_end_chunk(struct st7920_writers *writers, const struct st7920_chunk *chunk, u64 now_ms,
		      bool failed);

#endif /* ST7920_WRITERS_H */
