/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_KIND_H
#define ST7920CTL_KIND_H

#include "picture/scale/scale.h"

/* Whether the greys are those of flat-coloured art, and not of a photograph. */
bool looks_drawn(const struct view *view, const struct layout *layout, bool lossy);

#endif
