/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FUZZ_TEXT_H
#define FUZZ_TEXT_H

#include <linux/types.h>

/* So many bytes choose the panel, the way of writing and the damage to the font file. */
#define FUZZ_SETUP_BYTES	8

/* Aborts if text/pure breaks one of its promises. */
int check_text(const u8 *data, size_t size);

#endif /* FUZZ_TEXT_H */
