/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines that fit their row only without the columns that the ROM would add. */
#ifndef ST7920_SQUEEZE_H
#define ST7920_SQUEEZE_H

#include "sheet.h"

bool st7920_squeeze_is_needless(const struct st7920_sheet *sheet, struct st7920_char c,
				unsigned int columns);
void st7920_squeeze_detach_row(struct st7920_sheet *sheet, struct st7920_char c);
unsigned int st7920_squeeze_make_way(struct st7920_sheet *sheet, struct st7920_char c,
				     struct st7920_char *lifted, unsigned int room);
struct st7920_char st7920_squeeze_as_line(const struct st7920_sheet *sheet, struct st7920_char c);
void st7920_squeeze_put(struct st7920_sheet *sheet, struct st7920_char c, unsigned int columns);
void st7920_squeeze_erased(struct st7920_sheet *sheet, unsigned int columns);
void st7920_squeeze_all(struct st7920_sheet *sheet, unsigned int columns);

#endif /* ST7920_SQUEEZE_H */
