// SPDX-License-Identifier: GPL-2.0-only
/* The NLS table of the ROM's charset, which is loaded only when text needs it. */

#include <linux/bitops.h>
#include <linux/device.h>

#include "errand.h"
#include "table.h"

struct table_errand {
	struct work_struct work;
	struct st7920_rom *rom;
};

static void st7920_load_nls(struct work_struct *work)
{
	struct st7920_rom *rom = container_of(work, struct table_errand, work)->rom;

	rom->nls = load_nls(st7920_rom_codepage(rom));
}

void st7920_tables_init(struct st7920_tables *tables)
{
	ratelimit_default_init(&tables->retries);
	ratelimit_set_flags(&tables->retries, RATELIMIT_MSG_ON_RELEASE);
}

/* Returns whether the ROM has just gained characters. */
bool st7920_load_table(struct st7920_tables *tables, struct st7920_rom *rom, struct device *dev)
{
	bool was_missing = test_bit(rom->charset, &tables->missing);
	const char *codepage = st7920_rom_codepage(rom);
	struct table_errand errand = { .rom = rom };

	if (rom->nls || !codepage || (was_missing && !__ratelimit(&tables->retries)))
		return false;

	st7920_run_errand(&errand.work, st7920_load_nls);
	if (!rom->nls && !was_missing)
		dev_warn(dev, "the module nls_%s is missing, so the ROM shows only half-width text\n",
			 codepage);
	__assign_bit(rom->charset, &tables->missing, !rom->nls);
	return rom->nls;
}

void st7920_unload_table(struct st7920_rom *rom)
{
	unload_nls(rom->nls);
	rom->nls = NULL;
}
