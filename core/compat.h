/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels that this builds on, 6.1 and later. The
 * sources are written for the newest. Distributions backport, so each entry asks
 * the headers or is harmless everywhere, and none compares version numbers.
 */
#ifndef ST7920_COMPAT_H
#define ST7920_COMPAT_H

#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/fb.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/mm.h>
#include <linux/stddef.h>
#include <linux/sysfs.h>

/* struct bin_attribute became const in steps, from 6.13 to 6.16. */
typedef ssize_t (*st7920_const_read_t)(struct file *, struct kobject *,
				       const struct bin_attribute *, char *, loff_t, size_t);
typedef umode_t (*st7920_const_visible_t)(struct kobject *, const struct bin_attribute *, int);

#define ST7920_BIN_ATTR_IF_CONST(callback, const_type)			\
	typeof(*__builtin_choose_expr(__same_type(callback, const_type),	\
				      (const struct bin_attribute *)NULL,	\
				      (struct bin_attribute *)NULL))

/* The attribute as .read and .write get it, as .is_bin_visible does, and in a group */
#define st7920_io_attribute \
	ST7920_BIN_ATTR_IF_CONST(typeof_member(struct bin_attribute, read), st7920_const_read_t)
#define st7920_visible_attribute \
	ST7920_BIN_ATTR_IF_CONST(typeof_member(struct attribute_group, is_bin_visible), \
				 st7920_const_visible_t)
#define st7920_listed_attribute	typeof(*((struct attribute_group *)NULL)->bin_attrs)

/* Before 6.17 a GPIO chip may have no way to say that it could not set a level. */
#define ST7920_GPIO_SETS_CAN_FAIL \
	__same_type(((struct gpio_chip *)NULL)->set(NULL, 0, 0), 0)

/* gpiod_set_value() returns nothing on older kernels. */
static inline int st7920_gpiod_set_value(struct gpio_desc *desc, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value(desc, value), 0),
				     gpiod_set_value(desc, value),
				     (gpiod_set_value(desc, value), 0));
}

/* On 32-bit ARM, ndelay() rounds up to a microsecond. */
static inline void st7920_ndelay(unsigned int ns)
{
#ifdef CONFIG_ARM
	/* __delay() counts a timer's ticks if there is one, and otherwise loops. */
	u64 per_jiffy = arm_delay_ops.ticks_per_jiffy ?: loops_per_jiffy;
	u32 jiffies_per_ns = HZ * BIT_ULL(32) / NSEC_PER_SEC + 1;	/* in units of 2^-32 */

	/* One more rounds up, and another is for a tick that is nearly over. */
	__delay((per_jiffy * ns * jiffies_per_ns >> 32) + 2);
#else
	ndelay(ns);
#endif
}

/* Without this, blanking a framebuffer reaches every backlight in the system. */
static inline void st7920_claim_backlight(struct fb_info *info, struct backlight_device *backlight)
{
#if IS_ENABLED(CONFIG_FB_BACKLIGHT)
	info->bl_dev = backlight;
#endif
}

/*
 * In 6.12, deferred IO gives a page to the file's mapping on any fault, but takes
 * back only those that were written. Freeing the others is a "Bad page state".
 */
static inline void st7920_reclaim_pages(void *memory, size_t size)
{
	size_t offset;

	for (offset = 0; offset < size; offset += PAGE_SIZE)
		page_folio(vmalloc_to_page(memory + offset))->mapping = NULL;
}

#endif /* ST7920_COMPAT_H */
