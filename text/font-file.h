/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading the font file, through the firmware loader. */
#ifndef ST7920_FONT_FILE_H
#define ST7920_FONT_FILE_H

#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>

struct device;

/**
 * struct st7920_font_file - the way to the file
 * @dev: asks the loader
 * @lock: guards the rest
 * @reads: limits the calls of the loader
 * @blocks: the parts of the file that have been needed since that limit was reached
 * @expiry: frees them
 */
struct st7920_font_file {
	struct device *dev;
	struct mutex lock; /* see above */
	struct ratelimit_state reads;
	struct xarray blocks;
	struct delayed_work expiry;
};

void st7920_font_file_init(struct st7920_font_file *file, struct device *dev);
int st7920_font_file_read(struct st7920_font_file *file, void *buffer, size_t size, size_t offset);
void st7920_font_file_drop_blocks(struct st7920_font_file *file);

#endif /* ST7920_FONT_FILE_H */
