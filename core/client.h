/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the core and the source of a panel's text offer each other. The core knows
 * only the ROM codes and dots that it is given.
 */
#ifndef ST7920_CLIENT_H
#define ST7920_CLIENT_H

#include "drawn.h"
#include "settings.h"

struct st7920;

/* What shows once the system has halted. The client fills in the text of @settings. */
struct st7920_last_page {
	struct st7920_settings settings;
	struct st7920_drawn drawn;
};

void st7920_set_last_page(struct st7920 *panel, struct st7920_last_page *page);
bool st7920_turn_to_last_page(struct st7920 *panel);
void st7920_set_text(struct st7920 *panel, const u8 codes[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS],
		     const struct st7920_drawn *drawn, bool without_rom);

#endif /* ST7920_CLIENT_H */
