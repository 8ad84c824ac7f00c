/* SPDX-License-Identifier: GPL-2.0-only */
/* What must be known of Unicode even with no font file. */
#ifndef ST7920_UNICODE_H
#define ST7920_UNICODE_H

#include <linux/nls.h>
#include <linux/types.h>

static inline bool st7920_between(unsigned int value, unsigned int first, unsigned int last)
{
	return value >= first && value <= last;
}

bool st7920_is_cjk(unicode_t ch);
bool st7920_is_space(unicode_t ch);
bool st7920_is_invisible(unicode_t ch);
bool st7920_is_accent(unicode_t ch);
bool st7920_may_combine(unicode_t ch);
unicode_t st7920_combine(unicode_t base, unicode_t ch);
unicode_t st7920_strip_accents(unicode_t ch);

#endif /* ST7920_UNICODE_H */
