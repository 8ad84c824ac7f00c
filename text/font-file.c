// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading the font file, through the firmware loader.
 *
 * A call of the loader is slow, and on some kernels a line in the log. Text that
 * needs very many is served from a copy of the file, until the limit has run out.
 */

#include <linux/firmware.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "errand.h"
#include "font-file.h"
#include "pure/font.h"

#define READS_INTERVAL	(60 * HZ)
/* A new character in each column of the largest panel, and the file's two ends */
#define READS_BURST	130

MODULE_FIRMWARE(ST7920_FONT_FILE);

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

static int make_copy(struct st7920_font_file *file)
{
	void *copy = __vmalloc(ST7920_FONT_BYTES, GFP_KERNEL | __GFP_NOWARN);
	int ret = copy ? read_part(file, copy, ST7920_FONT_BYTES, 0) : -ENOMEM;

	if (ret < 0) {
		vfree(copy);
		return ret;
	}

	file->copy = copy;
	file->copy_size = ret;
	schedule_delayed_work(&file->expiry, READS_INTERVAL);
	return 0;
}

static int read_locked(struct st7920_font_file *file, void *buffer, size_t size, loff_t offset)
{
	if (!file->copy) {
		int ret;

		if (__ratelimit(&file->reads))
			return read_part(file, buffer, size, offset);

		ret = make_copy(file);
		if (ret)
			return ret;
	}
	return memory_read_from_buffer(buffer, size, &offset, file->copy, file->copy_size);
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

static void st7920_free_copy(struct work_struct *work)
{
	struct st7920_font_file *file = container_of(work, typeof(*file), expiry.work);

	mutex_lock(&file->lock);
	vfree(file->copy);
	file->copy = NULL;
	mutex_unlock(&file->lock);
}

/* After this, and until the next read, @file holds no memory and no timer. */
void st7920_font_file_drop_copy(struct st7920_font_file *file)
{
	flush_delayed_work(&file->expiry);
}

void st7920_font_file_init(struct st7920_font_file *file, struct device *dev)
{
	file->dev = dev;
	mutex_init(&file->lock);
	ratelimit_state_init(&file->reads, READS_INTERVAL, READS_BURST);
	ratelimit_set_flags(&file->reads, RATELIMIT_MSG_ON_RELEASE);
	INIT_DELAYED_WORK(&file->expiry, st7920_free_copy);
}
