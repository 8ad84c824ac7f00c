/* SPDX-License-Identifier: GPL-2.0-only */
/* The stand-in for the controller's font ROMs, which make-rom builds. */
#ifndef SUPPORT_ROM_H
#define SUPPORT_ROM_H

#include <linux/types.h>

#define ROM_FIRST_CODE	0xa100
#define ROM_CODES	(0xf800 - ROM_FIRST_CODE)

/* An empty @utf8 marks a code with no character. */
struct rom_character {
	u16 rows[16];
	char utf8[4];
};

struct rom {
	struct rom_character half[128];		/* in the low byte of each row */
	struct rom_character full[2][ROM_CODES];	/* GB2312, Big5 */
};

const struct rom *rom(void);
const struct rom_character *rom_full_width(u16 code, bool big5);
u16 rom_row(u16 word, bool big5, unsigned int row);

#endif /* SUPPORT_ROM_H */
