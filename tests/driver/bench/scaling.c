// SPDX-License-Identifier: GPL-2.0-only
/* What 1 and 10 panels cost, each on a bus of its own. */

#include <stdlib.h>
#include <unistd.h>

#include "bench.h"

#define PANELS	10

/* Free pages, those that wait in the CPU's own lists included */
static double free_kib(void)
{
	FILE *zones = fopen("/proc/zoneinfo", "r");
	long pages = 0, count;
	char line[256];

	while (fgets(line, sizeof(line), zones))
		if (sscanf(line, " pages free %ld", &count) == 1 ||
		    sscanf(line, " count: %ld", &count) == 1)
			pages += count;
	fclose(zones);
	return pages * getpagesize() / 1024.0;
}

static void draw_on_all(struct panel **panels, unsigned int count)
{
	static u8 frames[PANELS][1024];
	struct sample sample;

	for (unsigned int i = 0; i < count; i++) {
		size_t size;

		wanted_noise(&panels[i]->wanted);
		memcpy(frames[i], panel_frame(panels[i], &size), sizeof(frames[i]));
	}

	sample_start(&sample, panels, count);
	for (unsigned int i = 0; i < count; i++)
		pwrite(panels[i]->fb, frames[i], sizeof(frames[i]), 0);
	for (unsigned int i = 0; i < count; i++)
		panel_sync(panels[i]);
	sample_finish(&sample, panels, count);

	for (unsigned int i = 0; i < count; i++)
		panel_expect(panels[i]);
	printf("A random frame on each of %2u panels: %6.2f ms, %6.2f ms of CPU\n", count,
	       MS(sample.last_write), MS(sample.cpu));
}

/* Another panel is bound, so the console's memory is spent already. */
void run_scaling(void)
{
	struct panel *panels[PANELS];
	double before;

	for (unsigned int i = 0; i < PANELS; i++)
		panels[i] = panel_another(format("more-%u", i + 1));

	before = free_kib();
	for (unsigned int i = 0; i < PANELS; i++)
		if (panel_try_bind(panels[i]))
			fail("cannot bind %s", panels[i]->name);
	printf("Memory, mean of %u panels: %.0f KiB each\n", PANELS,
	       (before - free_kib()) / PANELS);

	for (unsigned int i = 0; i < PANELS; i++)
		panel_open(panels[i]);
	draw_on_all(panels, 1);
	/* The first time, the kernel has to start a thread for each. */
	draw_on_all(panels, PANELS);
	draw_on_all(panels, PANELS);
}
