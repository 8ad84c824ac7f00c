// SPDX-License-Identifier: GPL-2.0-only
/* One measurement, on the guest's virtual clock. Nothing hurries the driver with a sync. */

#include <unistd.h>

#include "bench.h"

#define SETTLE_MS	400

bool cpu_time_is_exact;

/* Adds the counters as they stand, times @sign. */
static void add_counters(struct sample *sample, struct panel **panels, unsigned int count, int sign)
{
	for (unsigned int i = 0; i < count; i++) {
		const struct emu_state *state = emu_state(panels[i]->name);

		sample->cpu -= sign * (double)state->own_ns;
		sample->transfers += sign * state->transfers;
		sample->overruns += sign * state->panel.chip.violations[EMU_BUSY_WRITE];
		if (!i)
			sample->cpu += sign * (state->now - 1000.0 * state->idle_us);
	}
}

static void start(struct sample *sample, struct panel **panels, unsigned int count)
{
	*sample = (struct sample) {};
	for (unsigned int i = 0; i < count; i++)
		emu_set(panels[i]->name, "clear_log", 1);
	add_counters(sample, panels, count, -1);
}

static void stop(struct sample *sample, struct panel **panels, unsigned int count)
{
	/* A frame takes over a second on slow I2C. */
	sleep_ms(bus_has_backpack() ? 10 * SETTLE_MS : SETTLE_MS);
	add_counters(sample, panels, count, 1);
}

/* Takes off the CPU time of an empty sample. */
void sample_start(struct sample *sample, struct panel **panels, unsigned int count)
{
	struct sample empty;

	start(&empty, panels, count);
	stop(&empty, panels, count);

	/* At any point in the kernel's tick */
	usleep(random_below(4000));
	start(sample, panels, count);
	sample->cpu -= empty.cpu;
	sample->started_at = now_ns();
}

void sample_finish(struct sample *sample, struct panel **panels, unsigned int count)
{
	stop(sample, panels, count);

	for (unsigned int i = 0; i < count; i++) {
		const struct emu_log *log = emu_log(panels[i]->name);

		if (!log->count)
			continue;
		sample->writes += log->count;
		sample->first_write = log->writes[0].at - sample->started_at;
		sample->last_write = MAX(sample->last_write,
					 log->writes[log->count - 1].at - sample->started_at);
	}
}
