/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CHECKS_SHARING_H
#define ST7920CTL_CHECKS_SHARING_H

#include "panel/panel.h"

void check_sharing(struct panel *panel);

#endif
