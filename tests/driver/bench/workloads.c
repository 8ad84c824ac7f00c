// SPDX-License-Identifier: GPL-2.0-only
/* The five workloads, and a row of text. */

#include <sys/mman.h>
#include <unistd.h>

#include "rig/support/optimum.h"
#include "bench.h"

#define ROUNDS	24

static void draw_noise(struct wanted *wanted, unsigned int round)
{
	wanted_noise(wanted);
}

/* The worst glyph: every one of its 16 lines differs. */
static void change_glyph(struct wanted *wanted, unsigned int round)
{
	for (unsigned int y = 16; y < 32; y++) {
		u8 changes = 1 + random_below(255);

		for (unsigned int i = 0; i < 8; i++)
			wanted->picture[y][40 + i] ^= changes >> i & 1;
	}
}

/* One pixel down and right each time, across two words */
static void move_sprite(struct wanted *wanted, unsigned int round)
{
	unsigned int left = 33 + round % 14, top = 8 + round % 14;
	static bool sprite[16][16];

	if (!round)
		for (unsigned int i = 0; i < 256; i++)
			sprite[i / 16][i % 16] = i % 16 == 0 || i % 16 == 15 || one_in(2);
	/* And back again */
	if (round / 14 % 2) {
		left = 47 - round % 14;
		top = 22 - round % 14;
	}

	memset(wanted->picture, 0, sizeof(wanted->picture));
	for (unsigned int y = 0; y < 16; y++)
		memcpy(&wanted->picture[top + y][left], sprite[y], 16);
}

/* A full line of noise, which is dearer than any text */
static void scroll_log(struct wanted *wanted, unsigned int round)
{
	if (!round)
		wanted_noise(wanted);
	wanted_scroll_picture(wanted, 8);
}

static void keep_frame(struct wanted *wanted, unsigned int round)
{
}

static const struct workload {
	const char *name;
	void (*draw)(struct wanted *wanted, unsigned int round);
	bool rolling;
} workloads[] = {
	{ "Every pixel random", draw_noise },
	{ "One 8x16 glyph changes", change_glyph },
	{ "A 16x16 sprite moves", move_sprite },
	{ "A log scrolls 8 pixels", scroll_log, true },
	{ "The same frame again", keep_frame },
};

/* Returns the limit, in nanoseconds. */
static double measure(struct panel *panel, const struct pace *pace, bool rolling,
		      struct sample *sample)
{
	static struct glass picture;
	struct cost optimum;
	const u8 *frame;
	size_t size;

	wanted_render(&panel->wanted, &picture);
	/* With two controllers, the limit is that of one. */
	picture.height = emu_chip(panel->name)->model.height;
	optimum = optimum_for_picture(emu_chip(panel->name), &picture, rolling);
	frame = panel_frame(panel, &size);

	sample_start(sample, &panel, 1);
	if (pwrite(panel->fb, frame, size, 0) != size)
		fail("write: %m");
	sample_finish(sample, &panel, 1);

	return optimum.writes * pace->write_ns +
	       optimum.switches * (pace->switch_ns - pace->write_ns);
}

static void run_workload(struct panel *panel, const struct pace *pace, bool ours,
			 const struct workload *workload)
{
	double limit = 0, time = 0, worst = 0, cpu = 0, writes = 0, transfers = 0, overruns = 0;

	if (ours)
		attr_set(panel, "update_mode", workload->rolling ? "rolling" : "direct");

	/* Round 0 sets the scene. */
	for (unsigned int round = 0; round <= ROUNDS; round++) {
		struct sample sample;
		double least;

		workload->draw(&panel->wanted, round);
		least = measure(panel, pace, workload->rolling && ours, &sample);
		if (ours)
			panel_expect(panel);
		else
			wanted_compare_dots(&panel->wanted, emu_chip(panel->name));
		if (!round)
			continue;

		limit += least / ROUNDS;
		time += sample.last_write / ROUNDS;
		worst = MAX(worst, sample.last_write);
		cpu += sample.cpu / ROUNDS;
		writes += (double)sample.writes / ROUNDS;
		transfers += (double)sample.transfers / ROUNDS;
		overruns += (double)sample.overruns / ROUNDS;
	}

	printf("%-23s %7.2f %7.2f %7.2f %6s %7.0f %7s %5s %9.0f %8.0f\n", workload->name, MS(time),
	       MS(worst), MS(limit), limit ? format("%.3f", time / limit) : "-", writes,
	       cpu_time_is_exact ? format("%.2f", MS(cpu)) : "-",
	       cpu_time_is_exact && time ? format("%.1f", 100 * cpu / time) : "-",
	       transfers, overruns);
}

void run_workloads(struct panel *panel, const struct pace *pace, bool ours)
{
	printf("\n%-23s %7s %7s %7s %6s %7s %7s %5s %9s %8s\n", pace->name, "mean ms", "max ms",
	       "limit", "ratio", "writes", "CPU ms", "CPU %", "transfers", "overruns");
	for (unsigned int i = 0; i < ARRAY_SIZE(workloads); i++)
		run_workload(panel, pace, ours, &workloads[i]);
}

/* Only the first workload, on another panel of this guest */
void run_variant(const char *name, const char *title, const struct pace *pace)
{
	struct workload workload = workloads[0];
	struct panel *panel = panel_another(name);

	workload.name = title;
	panel_bind(panel);
	run_workload(panel, pace, true, &workload);
	panel_unbind(panel);
}

/* Every character differs from the last time. */
const char *next_row(void)
{
	static bool turn;

	turn = !turn;
	return turn ? "0123456789ABCDEF" : "FEDCBA9876543210";
}

void run_text_row(struct panel *panel)
{
	struct sample sample;

	attr_set(panel, "line0", next_row());
	sample_start(&sample, &panel, 1);
	attr_set(panel, "line0", next_row());
	sample_finish(&sample, &panel, 1);
	printf("A row of ROM text: %.2f ms, %u writes\n", MS(sample.last_write), sample.writes);
	attr_set(panel, "text", "\n");
}

void run_mmap_latency(struct panel *panel)
{
	u32 *pixels = mmap(NULL, 4, PROT_READ | PROT_WRITE, MAP_SHARED, panel->fb, 0);
	double worst = 0;

	for (int round = 0; round < ROUNDS; round++) {
		struct sample sample;

		sample_start(&sample, &panel, 1);
		*pixels = ~*pixels;
		sample_finish(&sample, &panel, 1);
		if (!sample.writes)
			fail("a store never reached the panel");
		worst = MAX(worst, sample.first_write);
	}
	printf("\nFrom an mmap store to the first write: at most %.1f ms\n", MS(worst));
	munmap(pixels, 4);
}
