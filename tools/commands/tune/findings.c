// SPDX-License-Identifier: GPL-2.0-only
/* Keeps what tune found: in a file for the report, and in config.txt for the next boot. */
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/helper-script.h"
#include "base/replace.h"
#include "commands/tune/findings.h"

#define MAX_PARAMETERS 5

struct parameters {
	int count;
	char words[MAX_PARAMETERS][32];
};

void findings_record(const struct findings *findings, const struct panel *panel)
{
	static const char * const rolling[] = {
		[ROLLING_UNTRIED] = "untried",
		[ROLLING_CLEAN] = "clean",
		[ROLLING_GARBLED] = "garbled",
	};
	char text[512];
	int length = 0;

	if (findings->pace.write_ns)
		length = snprintf(text, sizeof(text),
				  "clean_ns=%d\nmeasured_ns=%d\ngarbled_ns=%d\n"
				  "write_time_ns=%d\nswitch_time_ns=%d\n",
				  findings->clean_ns, findings->measured_ns, findings->garbled_ns,
				  findings->pace.write_ns, findings->pace.switch_ns);
	length += snprintf(text + length, sizeof(text) - length,
			   "rolling=%s\ncharset=%s\ninvert=%d\n",
			   rolling[findings->rolling],
			   findings->charset ?: "untried", findings->invert);
	if (!replace_state_file(findings_file(panel->attributes.text).text, text, length))
		warnx("'st7920ctl report' will lack these findings");
}

static void add_parameter(struct parameters *list, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	vsnprintf(list->words[list->count++], sizeof(list->words[0]), format, values);
	va_end(values);
}

static struct parameters as_parameters(const struct findings *findings)
{
	struct parameters list = {};

	if (findings->pace.write_ns) {
		add_parameter(&list, "write-time-ns=%d", findings->pace.write_ns);
		add_parameter(&list, "switch-time-ns=%d", findings->pace.switch_ns);
	}
	add_parameter(&list, "update-mode=%s", findings->update_mode);
	if (findings->charset)
		add_parameter(&list, "charset=%s", findings->charset);
	if (findings->invert)
		add_parameter(&list, "invert");
	return list;
}

void findings_print_parameters(const struct findings *findings)
{
	struct parameters list = as_parameters(findings);

	/* A line each, since the firmware cuts long ones. */
	for (int i = 0; i < list.count; i++)
		printf("  dtparam=%s\n", list.words[i]);
}

bool findings_save(const struct findings *findings, const struct panel *panel)
{
	struct path driver = path_resolve(panel->attributes.text, "driver");
	struct parameters list = as_parameters(findings);
	const char *argv[4 + MAX_PARAMETERS + 4 + 1] = {
		"boot-config", "--driver", basename(driver.text), "set",
	};
	int count = 4;

	for (int i = 0; i < list.count; i++)
		argv[count++] = list.words[i];
	if (findings->pace.write_ns) {
		argv[count++] = "--unset";
		argv[count++] = "fast";
	}
	if (!findings->invert) {
		argv[count++] = "--unset";
		argv[count++] = "invert";
	}
	return run_helper(argv, false);
}
