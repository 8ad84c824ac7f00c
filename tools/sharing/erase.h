/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_ERASE_H
#define ST7920CTL_SHARING_ERASE_H

#include "panel/panel.h"

/* Whether they differ by more than would fit in a square of @slack dots a side. */
bool pictures_differ(const struct picture *one, const struct picture *other, int slack);
/* Takes what is left of @own out of the framebuffer, and spares what others have drawn. */
void erase_own_picture(const struct panel *panel, const struct picture *own);

#endif
