// SPDX-License-Identifier: GPL-2.0-only
/* Device tree nodes, as sysfs shows them. */
#include <string.h>

#include "panel/node.h"

/* A handle and two cells, or three on some chips: so two GPIOs are longer than any one. */
#define GPIO_BYTES 12

long long node_cell(const char *node, const char *property)
{
	char value[5];

	if (attribute_read(node, property, value, sizeof(value)) != 4)
		return -1;
	return big_endian((uint8_t *)value, 4);
}

struct path device_of_node(const char *dir, const char *node)
{
	glob_t devices = path_list(dir, "*");
	struct path device = { "" };

	for (size_t i = 0; i < devices.gl_pathc; i++)
		if (!strcmp(path_resolve(devices.gl_pathv[i], "of_node").text, node))
			device = path_resolve(devices.gl_pathv[i], ".");
	globfree(&devices);
	return device;
}

int node_controllers(const char *node)
{
	char list[64];

	return attribute_read(node, "enable-gpios", list, sizeof(list)) >= 2 * GPIO_BYTES ? 2 : 1;
}

bool node_is_enabled(const char *node)
{
	return !path_exists(node, "status") || attribute_is(node, "status", "okay") ||
	       attribute_is(node, "status", "ok");
}

bool node_is_compatible(const char *node, const char *name)
{
	char list[512];
	ssize_t length = attribute_read(node, "compatible", list, sizeof(list));

	for (ssize_t at = 0; at < length; at += strlen(list + at) + 1)
		if (!strcmp(list + at, name))
			return true;
	return false;
}

glob_t node_list(void)
{
	struct path pattern = path_join(DEVICE_TREE, "*/");
	glob_t nodes = {};

	/* A level at a time, until one is empty */
	for (int flags = 0; !glob(pattern.text, flags, NULL, &nodes); flags = GLOB_APPEND)
		strncat(pattern.text, "*/", PATH_MAX - 1 - strlen(pattern.text));
	return nodes;
}

struct path node_named_by(const char *node, const char *property)
{
	long long handle = node_cell(node, property);
	glob_t nodes = node_list();
	struct path found = { "" };

	for (size_t i = 0; handle > 0 && i < nodes.gl_pathc && !*found.text; i++)
		if (node_cell(nodes.gl_pathv[i], "phandle") == handle)
			found = path_resolve(nodes.gl_pathv[i], ".");
	globfree(&nodes);
	return found;
}
