// SPDX-License-Identifier: GPL-2.0-only
/* What the driver has logged about a panel. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>

#include "base/util.h"
#include "doctor/kernel-log.h"

#define SYSLOG_ACTION_READ_ALL 3

static bool is_about_text(const char *message)
{
	return starts_with(message, "text:") || strstr(message, "U+") ||
	       (starts_with(message, "line") && isdigit((unsigned char)message[strlen("line")]));
}

size_t quote_kernel_log(const char *module, const char *device, const char *words, size_t most,
			const char *indent)
{
	char *log = allocate(MIB + 1), *rest = log, *line, prefix[128];
	const char **ring = allocate(most * sizeof(*ring));
	size_t count = 0, first;

	snprintf(prefix, sizeof(prefix), "%.32s %.64s: ", module, device);
	klogctl(SYSLOG_ACTION_READ_ALL, log, MIB);
	while ((line = strsep(&rest, "\n"))) {
		line = strstr(line, prefix);
		if (line && strstr(line, words) && !is_about_text(line + strlen(prefix)))
			ring[count++ % most] = line + strlen(prefix);
	}

	first = count > most ? count - most : 0;
	for (size_t i = first; i < count; i++)
		printf("%s%s\n", indent, ring[i % most]);
	free(ring);
	free(log);
	return count - first;
}
