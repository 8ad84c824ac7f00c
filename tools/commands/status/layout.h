/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_STATUS_LAYOUT_H
#define ST7920CTL_STATUS_LAYOUT_H

#include "commands/status/machine.h"
#include "picture/picture.h"

struct picture draw_status(const struct machine *machine, int width, int height);

#endif
