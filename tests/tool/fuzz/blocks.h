/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FUZZ_BLOCKS_H
#define FUZZ_BLOCKS_H

#include <stddef.h>

void track_blocks(void);
/* Stops tracking, and returns how many blocks were left. */
size_t free_tracked_blocks(void);

/* The linker's names for the C library's own. */
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

#endif
