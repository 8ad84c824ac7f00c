// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the font file, through the firmware loader.
 *
 * A call of the loader is slow, and on some kernels a line in the log. Text that
 * needs very many is served from whole blocks of the file, which are kept a while.
 */

#include <linux/firmware.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "errand.h"
#include "font-file.h"
#include "pure/font.h"

/* The loader may log each read. Even with every block read, this keeps to the usual rate. */
#define READS_INTERVAL	(180 * HZ)
/* A new character in each column of the largest panel, and the file's two ends */
#define READS_BURST	130

/*
 * Whole records, and all of ASCII in the first, so that no read spans two. The loader
 * may hash what it reads without a pause, which takes half a millisecond for this much.
 */
#define BLOCK_BYTES	(400 * sizeof(struct st7920_font_record))

MODULE_FIRMWARE(ST7920_FONT_FILE);

struct font_block {
	size_t size;
	u8 bytes[BLOCK_BYTES];
};

struct read_errand {
	struct work_struct work;
	struct device *dev;
	void *buffer;
	size_t size, offset;
	int result;
};

static void st7920_request_part(struct work_struct *work)
{
	struct read_errand *errand = container_of(work, struct read_errand, work);
	const struct firmware *part;

	errand->result = request_partial_firmware_into_buf(&part, ST7920_FONT_FILE, errand->dev,
							   errand->buffer, errand->size,
							   errand->offset);
	if (errand->result)
		return;

	errand->result = part->size;
	release_firmware(part);
}

static int read_part(struct st7920_font_file *file, void *buffer, size_t size, size_t offset)
{
	struct read_errand errand = {
		.dev = file->dev,
		.buffer = buffer,
		.size = size,
		.offset = offset,
	};

	st7920_run_errand(&errand.work, st7920_request_part);
	return errand.result;
}

static struct font_block *read_block(struct st7920_font_file *file, unsigned long index)
{
	struct font_block *block = kvmalloc(sizeof(*block), GFP_KERNEL);
	int ret;

	if (!block)
		return ERR_PTR(-ENOMEM);

	ret = read_part(file, block->bytes, BLOCK_BYTES, index * BLOCK_BYTES);
	if (ret >= 0) {
		block->size = ret;
		ret = xa_insert(&file->blocks, index, block, GFP_KERNEL);
	}
	if (ret) {
		kvfree(block);
		return ERR_PTR(ret);
	}

	schedule_delayed_work(&file->expiry, READS_INTERVAL);
	return block;
}

static int read_locked(struct st7920_font_file *file, void *buffer, size_t size, size_t offset)
{
	struct font_block *block = xa_load(&file->blocks, offset / BLOCK_BYTES);
	loff_t within = offset % BLOCK_BYTES;

	if (!block && __ratelimit(&file->reads))
		return read_part(file, buffer, size, offset);

	if (!block)
		block = read_block(file, offset / BLOCK_BYTES);
	if (IS_ERR(block))
		return PTR_ERR(block);
	return memory_read_from_buffer(buffer, size, &within, block->bytes, block->size);
}

/* Returns the bytes that it could read, or an error. No signal affects it. */
int st7920_font_file_read(struct st7920_font_file *file, void *buffer, size_t size, size_t offset)
{
	int ret;

	mutex_lock(&file->lock);
	ret = read_locked(file, buffer, size, offset);
	mutex_unlock(&file->lock);
	return ret;
}

static void st7920_free_blocks(struct work_struct *work)
{
	struct st7920_font_file *file = container_of(work, typeof(*file), expiry.work);
	struct font_block *block;
	unsigned long index;

	mutex_lock(&file->lock);
	xa_for_each(&file->blocks, index, block)
		kvfree(block);
	xa_destroy(&file->blocks);
	mutex_unlock(&file->lock);
}

/* After this, and until the next read, @file holds no memory and no timer. */
void st7920_font_file_drop_blocks(struct st7920_font_file *file)
{
	flush_delayed_work(&file->expiry);
}

void st7920_font_file_init(struct st7920_font_file *file, struct device *dev)
{
	file->dev = dev;
	mutex_init(&file->lock);
	xa_init(&file->blocks);
	ratelimit_state_init(&file->reads, READS_INTERVAL, READS_BURST);
	ratelimit_set_flags(&file->reads, RATELIMIT_MSG_ON_RELEASE);
	INIT_DELAYED_WORK(&file->expiry, st7920_free_blocks);
}
