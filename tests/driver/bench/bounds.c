// SPDX-License-Identifier: GPL-2.0-only
/* The worst that a member of "video" can do to the CPU, by writing, mapping and asking. */

#include <sched.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "rig/support/font.h"
#include "bench.h"

#define WRITE_BYTES	4096
#define WAKE_EVERY_NS	100000
#define LONG_LINE	250

/* Shared with the real-time task, and read only once that has ended */
static u64 *worst_lateness;

static void job_wake_up(void *unused)
{
	struct timespec nap = { .tv_nsec = WAKE_EVERY_NS };
	u64 due = now_ns() + WAKE_EVERY_NS, woke;

	nanosleep(&nap, NULL);
	woke = now_ns();
	if (woke > due + *worst_lateness)
		*worst_lateness = woke - due;
}

static pid_t start_real_time_task(void)
{
	pid_t pid = repeat_in_background(job_wake_up, NULL);

	if (sched_setscheduler(pid, SCHED_FIFO, &(struct sched_param) { 50 }))
		fail("sched_setscheduler: %m");
	sleep_ms(1);
	*worst_lateness = 0;
	return pid;
}

/* As many whole times as fit */
static const char *repeated(const char *piece, unsigned int times)
{
	static char text[WRITE_BYTES + 1];
	char *end = text;

	for (*end = '\0'; times-- && end - text + strlen(piece) <= WRITE_BYTES;)
		end = stpcpy(end, piece);
	return text;
}

static const char *different_hangul(unsigned int count)
{
	static unsigned int next;

	next += count;
	return hangul(next - count, count);
}

/* Of all tasks, as the driver has some of the work done by others */
static u64 cpu_ns(const struct panel *panel)
{
	const struct emu_state *state = emu_state(panel->name);

	return state->now - 1000 * state->idle_us - state->own_ns;
}

static const struct abuse {
	const char *title, *target, *font;
	const char *filler;	/* what is there already, LONG_LINE times */
	const char *piece;	/* of the write; NULL for Hangul that never repeats */
} abuses[] = {
	{ "x\\b, on an empty line", "line0", "auto", "", "x\b" },
	{ "x\\b, after 250 characters", "line0", "auto", "a", "x\b" },
	{ "copying 42%\\r, the same", "line0", "auto", "a", "copying 42%\r" },
	{ "x and a hanzi by turns, the same", "line0", "auto", "a", "中\bx\b" },
	{ "ESC[2K x\\b, the same", "line0", "auto", "a", "\e[2Kx\b" },
	{ "x\\b, after 250 hanzi", "line0", "auto", "中", "x\b" },
	{ "A hanzi and spaces, at the start of 250", "line0", "auto", " ", "\ra中" },
	{ "A line squeezed and wrapped by turns", "text", "auto", "a中", "\e[1;16H中中中中" },
	{ "Both corners of a full layer", "text", "auto", "q\u0301\u0302", "\e[Hx\e[4;99Hx" },
	{ "Short lines", "text", "auto", "", "x\n" },
	{ "Signs that the ROM lacks", "text", "rom", "", "ƺ" },
	{ "Hangul that never repeats", "text", "auto", "", NULL },
};

static void prepare(struct panel *panel, const struct abuse *abuse)
{
	/* Until the driver has dropped what it keeps of the font file */
	sleep_ms(210000);
	attr_set(panel, "text", "\f");
	attr_set(panel, "font", abuse->font);
	attr_append(panel, abuse->target, repeated(abuse->filler, LONG_LINE));
}

static void commit(struct panel *panel, const struct abuse *abuse)
{
	attr_append(panel, abuse->target,
		    abuse->piece ? repeated(abuse->piece, UINT_MAX) :
				   different_hangul(WRITE_BYTES / 3));
}

static void run_writes(struct panel *panel)
{
	printf("\n%-48s %9s %9s\n", "A stream's write of 4 KiB", "CPU, ms", "Hold, ms");
	for (const struct abuse *abuse = abuses; abuse < abuses + ARRAY_SIZE(abuses); abuse++) {
		pid_t task;
		u64 cpu;

		prepare(panel, abuse);
		cpu = -cpu_ns(panel);
		commit(panel, abuse);
		cpu += cpu_ns(panel);

		prepare(panel, abuse);
		task = start_real_time_task();
		commit(panel, abuse);
		stop_process(task);
		printf("%-48s %9.2f %9.2f\n", abuse->title, MS(cpu), MS(*worst_lateness));
	}
}

static void change_typefaces(struct panel *panel)
{
	const char *const fonts[] = { "rom", "drawn", "auto" };

	attr_set(panel, "marquee_ms", "50");
	attr_append(panel, "text", repeated("ƺ\u0301\u0302\u0303", UINT_MAX));
	for (unsigned int row = 0; row < 4; row++)
		attr_set(panel, format("line%u", row), different_hangul(LONG_LINE));
	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(fonts); i++) {
		attr_set(panel, "font", fonts[i / 2]);
		attr_set(panel, "charset", i % 2 ? "gb2312" : "big5");
		attr_get(panel, "line0");
	}
	attr_set(panel, "marquee_ms", "0");
	attr_set(panel, "text", "\f");
}

static void draw_at_each_depth(struct panel *panel)
{
	const unsigned int depths[] = { 32, 16, 8, 32, 1, 16, 1 };
	u8 *memory = panel_map(panel);

	attr_set(panel, "dither", "ordered");
	for (unsigned int i = 0; i < ARRAY_SIZE(depths); i++) {
		attr_set(panel, "update_mode", i % 2 ? "flip" : "rolling");
		panel_set_depth(panel, depths[i]);
		random_bytes(memory, panel->fix.smem_len);
		panel_sync(panel);
		wanted_noise(&panel->wanted);
		panel_write(panel);
		panel_sync(panel);
	}
	munmap(memory, panel->fix.smem_len);
}

static void change_depth_under_the_console(struct panel *panel)
{
	const unsigned int depths[] = { 32, 16, 8, 1 };

	write_file("/sys/class/vtconsole/vtcon1/bind", "1");
	for (unsigned int i = 0; i < ARRAY_SIZE(depths); i++) {
		panel_set_depth(panel, depths[i]);
		attr_set(panel, "bit_order", i % 2 ? "lsb" : "msb");
	}
	console_detach();
}

static void draw_at_each_pace(struct panel *panel)
{
	for (u32 pace_ns = 1000; pace_ns <= 1000000; pace_ns *= 10) {
		panel_set_pace(panel, pace_ns, pace_ns);
		wanted_noise(&panel->wanted);
		panel_write(panel);
		attr_set(panel, "reinit", "1");
	}
}

static void report_hold(const char *title, void (*abuse)(struct panel *), struct panel *panel)
{
	pid_t task = start_real_time_task();

	abuse(panel);
	stop_process(task);
	printf("%-48s %9s %9.2f\n", title, "", MS(*worst_lateness));
}

void run_bounds(const char *name)
{
	struct panel *panel = panel_start(name);

	worst_lateness = mmap(NULL, sizeof(*worst_lateness), PROT_READ | PROT_WRITE,
			      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	/* The first text beyond ASCII loads one. That is the kernel's own work, and done once. */
	run("modprobe -a nls_cp936 nls_cp950");
	run_writes(panel);
	report_hold("New typefaces, for all the text that is kept", change_typefaces, panel);
	report_hold("Each depth, dithered, mapped and written", draw_at_each_depth, panel);
	report_hold("Each depth and bit order, under the console", change_depth_under_the_console,
		    panel);
	report_hold("Frames and reinit, from the least pace to the most", draw_at_each_pace, panel);
}
