/* SPDX-License-Identifier: GPL-2.0-only */
/* From Unicode to the codes of the controller's font ROM. */
#ifndef ST7920_ROM_H
#define ST7920_ROM_H

#include <linux/nls.h>
#include <linux/types.h>

enum { ST7920_CHARSET_GB2312, ST7920_CHARSET_BIG5, ST7920_CHARSET_ASCII, ST7920_CHARSETS };

/* Ends with NULL. */
extern const char *const st7920_charset_names[ST7920_CHARSETS + 1];

struct st7920_rom {
	unsigned int charset;
	struct nls_table *nls;	/* NULL leaves only the half-width characters */
};

const char *st7920_rom_codepage(const struct st7920_rom *rom);
bool st7920_is_user_glyph(unicode_t ch);
unsigned int st7920_rom_encode(const struct st7920_rom *rom, unicode_t ch, u8 code[2]);

#endif /* ST7920_ROM_H */
