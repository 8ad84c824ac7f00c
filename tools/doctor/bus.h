/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CHECKS_BUS_H
#define ST7920CTL_CHECKS_BUS_H

#include "panel/panel.h"

void check_bus_health(const struct panel *panel);

#endif
