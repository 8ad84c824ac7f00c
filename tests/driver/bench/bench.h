/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "rig/guest/panel.h"

#define MS(ns)		((double)(ns) / NS_PER_MS)

struct pace {
	const char *name;
	u32 write_ns, switch_ns;
};

/* What happened between sample_start() and sample_finish(), in nanoseconds */
struct sample {
	u64 started_at;
	double first_write, last_write, cpu;
	unsigned int writes, transfers, overruns;
};

/* Not on Linux 7.3, which only samples idle time while the tick runs */
extern bool cpu_time_is_exact;

void sample_start(struct sample *sample, struct panel **panels, unsigned int count);
void sample_finish(struct sample *sample, struct panel **panels, unsigned int count);

/* @pace is what the limit is worked out at. A driver that is not @ours may break rules. */
void run_workloads(struct panel *panel, const struct pace *pace, bool ours);
void run_variant(const char *name, const char *title, const struct pace *pace);
const char *next_row(void);
void run_text_row(struct panel *panel);
void run_mmap_latency(struct panel *panel);
void run_beside_stream(struct panel *panel);
void run_text_wait(const char *name, const char *title, const struct pace *pace);
void run_beside_busy_processes(struct panel *panel, const struct pace *pace);
void run_scaling(void);
void run_bounds(const char *name);

#endif /* BENCH_BENCH_H */
