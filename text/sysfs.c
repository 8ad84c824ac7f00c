// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text layer's attributes. Those that take text are binary, because only those
 * are told the file offset, and shells write a value in several pieces.
 *
 * None declares a size: sysfs would store the start of an overlong value and
 * refuse only the rest.
 */

#include <linux/fs.h>
#include <linux/kernfs.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/compat.h"
#include "../core/sysfs.h"
#include "layer.h"

static unsigned int target_of(const struct bin_attribute *attr)
{
	return (unsigned long)attr->private;
}

/*
 * sysfs tells of neither open nor close, and a closed file's address is soon used
 * again. What tells files apart is this pointer, which starts as NULL in each, and
 * which kernfs leaves to its user and sysfs leaves alone.
 */
static void **id_of(struct file *file)
{
	struct seq_file *seq = file->private_data;
	struct kernfs_open_file *open_file = seq->private;

	return &open_file->priv;
}

static ssize_t text_read(struct file *file, struct kobject *kobj, st7920_io_attribute *attr,
			 char *buf, loff_t offset, size_t count)
{
	return st7920_text_read(st7920_from_kobj(kobj)->text, target_of(attr), buf, offset, count);
}

static ssize_t text_write(struct file *file, struct kobject *kobj, st7920_io_attribute *attr,
			  char *buf, loff_t offset, size_t count)
{
	struct st7920_chunk chunk = {
		.target = target_of(attr),
		.id = (unsigned long)*id_of(file),
		.appends = file->f_flags & O_APPEND,
		.offset = offset,
		.bytes = buf,
		.count = count,
	};
	int ret;

	ret = st7920_text_write(st7920_from_kobj(kobj)->text, &chunk);
	*id_of(file) = (void *)chunk.id;
	if (ret)
		return ret;
	return count;
}

#define TEXT_ATTR(_name, _target)					\
	struct bin_attribute bin_attr_##_name = {			\
		.attr = { .name = __stringify(_name), .mode = 0644 },	\
		.private = (void *)(_target),				\
		.read = text_read,					\
		.write = text_write,					\
	}

static TEXT_ATTR(text, (long)ST7920_WHOLE_LAYER);
static TEXT_ATTR(line0, 0L);
static TEXT_ATTR(line1, 1L);
static TEXT_ATTR(line2, 2L);
static TEXT_ATTR(line3, 3L);

static ssize_t halt_text_read(struct file *file, struct kobject *kobj, st7920_io_attribute *attr,
			      char *buf, loff_t offset, size_t count)
{
	return st7920_text_read_halt(st7920_from_kobj(kobj)->text, buf, offset, count);
}

static ssize_t halt_text_write(struct file *file, struct kobject *kobj, st7920_io_attribute *attr,
			       char *buf, loff_t offset, size_t count)
{
	const struct st7920_chunk chunk = {
		.appends = file->f_flags & O_APPEND,
		.offset = offset,
		.bytes = buf,
		.count = count,
	};

	return st7920_text_write_halt(st7920_from_kobj(kobj)->text, &chunk) ?: count;
}
static BIN_ATTR_RW(halt_text, 0);

static bool set_charset(struct st7920 *panel, const struct st7920_attribute *self, char *input)
{
	int charset = st7920_parse_setting(panel, self, input);

	if (charset >= 0)
		st7920_text_set_charset(panel->text, charset);
	return charset >= 0;
}

static bool set_font(struct st7920 *panel, const struct st7920_attribute *self, char *input)
{
	int choice = st7920_parse_setting(panel, self, input);

	if (choice >= 0)
		st7920_text_set_font(panel->text, choice);
	return choice >= 0;
}

static bool is_marquee_ms(const struct st7920 *panel, unsigned int value)
{
	return st7920_is_marquee_ms(value);
}

static bool set_marquee_ms(struct st7920 *panel, const struct st7920_attribute *self, char *input)
{
	int interval_ms = st7920_parse_setting(panel, self, input);

	if (interval_ms >= 0)
		st7920_text_set_marquee(panel->text, interval_ms);
	return interval_ms >= 0;
}

static ssize_t show_charset(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct st7920 *panel = dev_get_drvdata(dev);
	unsigned int charset = READ_ONCE(panel->text->face.rom.charset);

	return sysfs_emit(buf, "%s\n", st7920_charset_names[charset]);
}

static ssize_t show_font(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct st7920 *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", st7920_font_names[READ_ONCE(panel->text->face.choice)]);
}

static ssize_t show_marquee_ms(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct st7920 *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->text->marquee_ms));
}

static ST7920_ATTR(charset, show_charset, set_charset, ST7920_EXPECTED_CHARSET,
		   .keywords = st7920_charset_names);
static ST7920_ATTR(font, show_font, set_font, ST7920_EXPECTED_FONT, .keywords = st7920_font_names);
static ST7920_ATTR(marquee_ms, show_marquee_ms, set_marquee_ms, ST7920_EXPECTED_MARQUEE_MS,
		   .allows = is_marquee_ms);

static struct attribute *setting_attrs[] = {
	&attr_charset.attr.attr,
	&attr_font.attr.attr,
	&attr_marquee_ms.attr.attr,
	NULL
};

static st7920_listed_attribute stream_attrs[] = {
	&bin_attr_text,
	&bin_attr_line0,
	&bin_attr_line1,
	&bin_attr_line2,
	&bin_attr_line3,
	&bin_attr_halt_text,
	NULL
};

static umode_t stream_is_visible(struct kobject *kobj, st7920_visible_attribute *attr, int index)
{
	unsigned int rows = st7920_rows(&st7920_from_kobj(kobj)->model);

	/* halt_text has no target, which reads as row 0. */
	if (target_of(attr) != ST7920_WHOLE_LAYER && target_of(attr) >= rows)
		return 0;
	return attr->attr.mode;
}

const struct attribute_group st7920_text_group = {
	.attrs = setting_attrs,
	.bin_attrs = stream_attrs,
	.is_bin_visible = stream_is_visible,
};
EXPORT_SYMBOL_GPL(st7920_text_group);
