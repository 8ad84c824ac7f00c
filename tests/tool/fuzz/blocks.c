// SPDX-License-Identifier: GPL-2.0-only
/* Keeps a list of allocated blocks. The linker's --wrap sends the allocator's calls here. */
#include <assert.h>
#include <stdbool.h>
#include <string.h>

#include "blocks.h"

#define MAX_BLOCKS 4096

static bool tracking;
static void *blocks[MAX_BLOCKS];
static size_t block_count;

static void forget(const void *block)
{
	for (size_t i = block_count; i--;)
		if (blocks[i] == block)
			blocks[i] = blocks[--block_count];
}

void *__wrap_realloc(void *old, size_t size)
{
	void *block = __real_realloc(old, size);

	if (tracking && block) {
		forget(old);
		assert(block_count < MAX_BLOCKS);
		blocks[block_count++] = block;
	}
	return block;
}

void *__wrap_malloc(size_t size)
{
	return __wrap_realloc(NULL, size);
}

void *__wrap_reallocarray(void *old, size_t count, size_t size)
{
	return __wrap_realloc(old, count * size);
}

void *__wrap_calloc(size_t count, size_t size)
{
	void *block = __wrap_malloc(count * size);

	return block ? memset(block, 0, count * size) : NULL;
}

void __wrap_free(void *block)
{
	if (tracking)
		forget(block);
	__real_free(block);
}

void track_blocks(void)
{
	tracking = true;
}

size_t free_tracked_blocks(void)
{
	size_t count = block_count;

	tracking = false;
	while (block_count)
		__real_free(blocks[--block_count]);
	return count;
}
