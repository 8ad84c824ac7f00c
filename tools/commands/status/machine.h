/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_STATUS_MACHINE_H
#define ST7920CTL_STATUS_MACHINE_H

#include <limits.h>
#include <netinet/in.h>

#define UNKNOWN INT_MIN

struct machine {
	char name[HOST_NAME_MAX + 1];
	char address[INET6_ADDRSTRLEN];
	int cpu, memory, disk;		/* percent in use, or UNKNOWN */
	int temperature;		/* degrees Celsius, or UNKNOWN */
	unsigned long long busy_ticks, all_ticks;
};

/* Start with zeros. The CPU's load is that since the last call. */
void machine_sample(struct machine *machine);

#endif
