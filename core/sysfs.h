/* SPDX-License-Identifier: GPL-2.0-only */
/* Attributes that take one value. */
#ifndef ST7920_SYSFS_H
#define ST7920_SYSFS_H

#include <linux/device.h>

#include "panel.h"

/**
 * struct st7920_attribute - an attribute that takes one value
 * @attr: the sysfs attribute
 * @set: takes the trimmed input; returns false, and changes nothing, if it is bad
 * @expected: what is logged about a bad value
 * @offset: for plain settings, where the unsigned int is in struct st7920
 * @keywords: if it is a keyword, the name of each value
 * @allows: if it is a number, whether @value is allowed
 */
struct st7920_attribute {
	struct device_attribute attr;
	bool (*set)(struct st7920 *panel, const struct st7920_attribute *self, char *input);
	const char *expected;
	size_t offset;
	const char *const *keywords;
	bool (*allows)(const struct st7920 *panel, unsigned int value);
};

ssize_t st7920_store_value(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count);
ssize_t st7920_show_setting(struct device *dev, struct device_attribute *attr, char *buf);
int st7920_parse_setting(const struct st7920 *panel, const struct st7920_attribute *self,
			 const char *input);
bool st7920_set_setting(struct st7920 *panel, const struct st7920_attribute *self, char *input);

#define ST7920_ATTR(_name, _show, _set, _expected, ...)			\
	struct st7920_attribute attr_##_name = {			\
		.attr = __ATTR(_name, 0644, _show, st7920_store_value),	\
		.set = _set,						\
		.expected = _expected,					\
		__VA_ARGS__						\
	}

#define KEYWORD_ATTR(_name, _member, _set, _keywords, _expected)	\
	ST7920_ATTR(_name, st7920_show_setting, _set, _expected,	\
		    .offset = offsetof(struct st7920, _member), .keywords = _keywords)

#define NUMBER_ATTR(_name, _member, _allows, _expected)				\
	ST7920_ATTR(_name, st7920_show_setting, st7920_set_setting, _expected,	\
		    .offset = offsetof(struct st7920, _member), .allows = _allows)

static inline struct st7920 *st7920_from_kobj(struct kobject *kobj)
{
	return dev_get_drvdata(kobj_to_dev(kobj));
}

#endif /* ST7920_SYSFS_H */
