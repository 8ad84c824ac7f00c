/* SPDX-License-Identifier: GPL-2.0-only */
/* The NLS table of the ROM's charset, which is loaded only when text needs it. */
#ifndef ST7920_TABLE_H
#define ST7920_TABLE_H

#include <linux/ratelimit.h>

#include "pure/rom.h"

struct device;

/**
 * struct st7920_tables - the tables that failed to load
 * @missing: a bit for each charset whose table was not there at the last try
 * @retries: limits the tries for those, as each runs modprobe
 */
struct st7920_tables {
	unsigned long missing;
	struct ratelimit_state retries;
};

void st7920_tables_init(struct st7920_tables *tables);
bool st7920_load_table(struct st7920_tables *tables, struct st7920_rom *rom, struct device *dev);
void st7920_unload_table(struct st7920_rom *rom);

#endif /* ST7920_TABLE_H */
