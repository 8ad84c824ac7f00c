/* SPDX-License-Identifier: GPL-2.0-only */
/* The device tree properties that all buses share. */
#ifndef ST7920_PROPERTIES_H
#define ST7920_PROPERTIES_H

#include <linux/types.h>

struct device;
struct st7920;

void st7920_ignore_property(struct device *dev, const char *name, const char *expected);
void st7920_read_setting(struct device *dev, const char *name, unsigned int *value,
			 bool (*is_valid)(unsigned int value), const char *expected);
void st7920_read_keyword(struct device *dev, const char *name, unsigned int *value,
			 const char *const *keywords, const char *expected);
int st7920_read_properties(struct st7920 *panel);

#endif /* ST7920_PROPERTIES_H */
