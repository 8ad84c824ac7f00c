// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that hold bitmaps. They declare no size, for the reason in text/sysfs.c. */

#include <linux/string.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "sysfs.h"

static ssize_t bitmap_read_at(struct st7920 *panel, const u8 *bitmap, size_t size, char *buf,
			      loff_t offset, size_t count)
{
	ssize_t ret;

	mutex_lock(&panel->lock);
	ret = memory_read_from_buffer(buf, count, &offset, bitmap, size);
	mutex_unlock(&panel->lock);
	return ret;
}

static ssize_t bitmap_write_at(struct st7920 *panel, const char *name, u8 *bitmap, size_t size,
			       const char *buf, loff_t offset, size_t count)
{
	if (offset > size || count > size - offset) {
		dev_warn_ratelimited(panel->dev, "%s holds only %zu bytes\n", name, size);
		return -EINVAL;
	}

	mutex_lock(&panel->lock);
	memcpy(bitmap + offset, buf, count);
	mutex_unlock(&panel->lock);
	return st7920_sync(panel) ?: count;
}

static ssize_t glyphs_read(struct file *file, struct kobject *kobj, st7920_io_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct st7920 *panel = st7920_from_kobj(kobj);

	return bitmap_read_at(panel, panel->settings.glyphs, sizeof(panel->settings.glyphs),
			      buf, offset, count);
}

static ssize_t glyphs_write(struct file *file, struct kobject *kobj, st7920_io_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct st7920 *panel = st7920_from_kobj(kobj);

	return bitmap_write_at(panel, attr->attr.name, panel->settings.glyphs,
			       sizeof(panel->settings.glyphs), buf, offset, count);
}
static BIN_ATTR_RW(glyphs, 0);

static ssize_t icons_read(struct file *file, struct kobject *kobj, st7920_io_attribute *attr,
			  char *buf, loff_t offset, size_t count)
{
	struct st7920 *panel = st7920_from_kobj(kobj);

	return bitmap_read_at(panel, panel->settings.icons, sizeof(panel->settings.icons),
			      buf, offset, count);
}

static ssize_t icons_write(struct file *file, struct kobject *kobj, st7920_io_attribute *attr,
			   char *buf, loff_t offset, size_t count)
{
	struct st7920 *panel = st7920_from_kobj(kobj);

	return bitmap_write_at(panel, attr->attr.name, panel->settings.icons,
			       sizeof(panel->settings.icons), buf, offset, count);
}
static BIN_ATTR_RW(icons, 0);

static st7920_listed_attribute bitmap_attrs[] = {
	&bin_attr_glyphs,
	&bin_attr_icons,
	NULL
};

static umode_t bitmap_is_visible(struct kobject *kobj, st7920_visible_attribute *attr, int index)
{
	const struct st7920_model *model = &st7920_from_kobj(kobj)->model;

	if (attr == &bin_attr_icons && !model->legacy)
		return 0;
	return attr->attr.mode;
}

const struct attribute_group st7920_bitmap_group = {
	.bin_attrs = bitmap_attrs,
	.is_bin_visible = bitmap_is_visible,
};
EXPORT_SYMBOL_GPL(st7920_bitmap_group);
