/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_NODE_H
#define ST7920CTL_NODE_H

#include "base/path.h"

#define DEVICE_TREE "/sys/firmware/devicetree/base"
#define PANEL_COMPATIBLE "sitronix,st7920"

/* All but the root. Release it with globfree(). */
glob_t node_list(void);
/* The node whose handle starts a property, or an empty path. */
struct path node_named_by(const char *node, const char *property);
/* The entry of @dir whose device came from @node, or an empty path. */
struct path device_of_node(const char *dir, const char *node);

/* The first cell of a property, or -1. */
long long node_cell(const char *node, const char *property);
bool node_is_enabled(const char *node);
bool node_is_compatible(const char *node, const char *name);
/* 2 for a panel with an E line for each half, else 1. */
int node_controllers(const char *node);

#endif
