/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHADOW_H
#define ST7920CTL_SHADOW_H

#include "picture/graphic/sheet.h"

/* @columns and @rows say what lies under each dot of the sheet. */
void shadow_drop(struct sheet *sheet, const struct view *view, const struct span *columns,
		 const struct span *rows);

#endif
