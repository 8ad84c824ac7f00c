// SPDX-License-Identifier: GPL-2.0-only
/* Follows each panel from the device tree to the glass. */
#include <string.h>

#include "base/helper-script.h"
#include "doctor/doctor.h"
#include "panel/node.h"

static void examine(const char *node)
{
	bool bit_banged = path_exists(node, "sid-gpios");
	struct patient patient = {
		.node = path_resolve(node, "."),
		/* Only a child of an SPI controller has an address. */
		.on_spi = path_exists(node, "reg") && !path_exists(node, "data-gpios") &&
			  !bit_banged,
	};

	patient.device = device_of_node(patient.on_spi ? "/sys/bus/spi/devices" :
					"/sys/bus/platform/devices", patient.node.text);
	printf("%s panel %s\n", patient.on_spi || bit_banged ? "Serial" : "Parallel",
	       patient.node.text + strlen(DEVICE_TREE));
	if (check_node(&patient) && check_wiring(&patient) && check_driver(&patient))
		check_panel(&patient);
	putchar('\n');
}

static void explain_no_panel(void)
{
	puts("No panel");
	if (path_exists(DEVICE_TREE, "."))
		explain_missing_node();
	else
		finding(PROBLEM, "This machine has no device tree to describe a panel in.");
	check_module("st7920-spi");
	putchar('\n');
}

/*
 * What else wants the panels' pins, by the check that set-up makes. A panel that works may
 * only have been first, or its rival be gone at the next boot.
 */
static void check_pins(enum verdict verdict)
{
	static const char *const check[] = { "boot-config", "check", NULL };
	char text[8192], *rest = text, *line;

	read_helper(check, text, sizeof(text));
	if (!*text)
		return;

	puts("Pins");
	while ((line = strsep(&rest, "\n")) && *line) {
		if (*line == ' ')
			advice("%s", line + strspn(line, " "));
		else
			finding(verdict, "%s", line);
	}
	putchar('\n');
}

int examine_panels(void)
{
	glob_t nodes = node_list();
	bool found = false;

	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		if (!node_is_compatible(nodes.gl_pathv[i], PANEL_COMPATIBLE))
			continue;
		examine(nodes.gl_pathv[i]);
		found = true;
	}
	globfree(&nodes);
	if (!found)
		explain_no_panel();
	check_sharing(NULL);
	check_pins(problem_count() ? PROBLEM : NOTE);
	return problem_count();
}
