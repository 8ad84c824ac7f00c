// SPDX-License-Identifier: GPL-2.0-only
/* What others wait for beside a stream of frames, and what a frame waits for on a busy CPU. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bench.h"

#define TRIES		100
#define FRAME_WRITES	1088
#define TEXT_TRIES	40
#define LINE3_ADDRESS	0x18
#define BUSY_PROCESSES	3
#define BUSY_ROUNDS	8

static void job_stream(void *panel)
{
	static u8 frame[1024];

	random_bytes(frame, sizeof(frame));
	pwrite(((struct panel *)panel)->fb, frame, sizeof(frame), 0);
	usleep(1000000 / 30);
}

/* Each of these returns how long its subject took, in nanoseconds. */
static u64 time_store(struct panel *panel)
{
	static u8 *memory;
	u64 start;

	if (!memory)
		memory = panel_map(panel);
	start = now_ns();
	memory[random_below(1024)] = 0x55;
	return now_ns() - start;
}

static u64 time_text_return(struct panel *panel)
{
	int line = open(attr_path(panel, "line3"), O_WRONLY);
	u64 start = now_ns(), took;

	if (write(line, next_row(), 16) != 16)
		fail("line3: %m");
	took = now_ns() - start;
	close(line);
	return took;
}

static u64 time_text_to_glass(struct panel *panel)
{
	int line = open(attr_path(panel, "line3"), O_WRONLY);
	const char *row = next_row();
	const struct emu_log *log;
	unsigned int matched = 0;
	u64 start;

	emu_set(panel->name, "clear_log", 1);
	start = now_ns();
	if (write(line, row, 16) != 16)
		fail("line3: %m");
	close(line);

	log = emu_log(panel->name);
	for (unsigned int i = 0; i < log->count; i++) {
		matched = log->writes[i].write == (EMU_RS | row[matched]) ? matched + 1 : 0;
		if (matched == 16)
			return log->writes[i].at - start;
	}
	fail("the row was not sent by the time that write() returned");
}

/* Until its own first write */
static u64 time_character_wait(struct panel *panel)
{
	int line = open(attr_path(panel, "line3"), O_WRONLY);
	const struct emu_log *log;
	u64 start;

	emu_set(panel->name, "clear_log", 1);
	start = now_ns();
	if (write(line, next_row(), 1) != 1)
		fail("line3: %m");
	close(line);

	log = emu_log(panel->name);
	return log->writes[emu_find_text(log, LINE3_ADDRESS)].at - start;
}

static u64 time_unblank(struct panel *panel)
{
	u64 start = now_ns();

	if (ioctl(panel->fb, FBIOBLANK, FB_BLANK_UNBLANK))
		fail("FBIOBLANK: %m");
	return now_ns() - start;
}

static u64 time_open(struct panel *panel)
{
	u64 start = now_ns(), took;
	int fb = open(format("/dev/%s", panel->fb_name), O_RDWR);

	if (ioctl(fb, FBIOGET_VSCREENINFO, &panel->var))
		fail("FBIOGET_VSCREENINFO: %m");
	took = now_ns() - start;
	close(fb);
	return took;
}

static u64 time_other_terminal(struct panel *panel)
{
	u64 start = now_ns();

	write_file("/dev/tty2", "elsewhere\n");
	return now_ns() - start;
}

static void report_worst(const char *what, u64 (*measure)(struct panel *), struct panel *panel)
{
	u64 worst = 0;

	for (int i = 0; i < TRIES; i++) {
		u64 took;

		usleep(random_below(2 * 1000000 / 60));
		took = measure(panel);
		worst = MAX(worst, took);
	}
	printf("%-58s %7.2f ms\n", what, MS(worst));
}

/* The bus never rests, so any stretch of it gives the time of a frame. */
static void report_frames(struct panel *panel)
{
	const struct emu_log *log;
	double frames;
	u32 transfers;

	emu_set(panel->name, "clear_log", 1);
	transfers = emu_state(panel->name)->transfers;
	sleep_ms(1000);
	transfers = emu_state(panel->name)->transfers - transfers;
	log = emu_log(panel->name);

	frames = (double)log->count / FRAME_WRITES;
	printf("%-58s %7.2f ms, in %.1f transfers\n", "The stream's own frames, mean",
	       MS(log->writes[log->count - 1].at - log->writes[0].at) / frames, transfers / frames);
}

void run_beside_stream(struct panel *panel)
{
	pid_t stream = repeat_in_background(job_stream, panel), waiter, blanker;

	printf("\nBeside a 30 Hz stream of new frames, the worst of %d\n", TRIES);
	sleep_ms(200);
	report_frames(panel);
	report_worst("A store through mmap", time_store, panel);
	report_worst("A row of ROM text, from write() to the glass", time_text_to_glass, panel);
	report_worst("The same, until write() returns", time_text_return, panel);
	report_worst("Unblanking a lit panel", time_unblank, panel);

	waiter = repeat_in_background(job_wait_for_vsync, panel);
	report_worst("open and FBIOGET_VSCREENINFO, beside FBIO_WAITFORVSYNC", time_open, panel);
	blanker = repeat_in_background(job_blank_and_unblank, panel);
	report_worst("Output to another terminal, beside that and blanking", time_other_terminal,
		     panel);

	stop_process(blanker);
	stop_process(waiter);
	stop_process(stream);
	time_unblank(panel);
	attr_set(panel, "text", "\n");
	panel_show(panel);
}

void run_text_wait(const char *name, const char *title, const struct pace *pace)
{
	struct panel *panel = panel_start(name);
	u64 worst = 0;
	pid_t stream;

	panel_set_pace(panel, pace->write_ns, pace->switch_ns);
	/* So that the next character differs */
	attr_set(panel, "line3", format("%.1s", next_row()));
	stream = repeat_in_background(job_stream, panel);
	for (int i = 0; i < TEXT_TRIES; i++) {
		u64 took;

		/* A batch starts as the last character ends, so the worst comes soon after. */
		usleep(random_below(2000));
		took = time_character_wait(panel);
		worst = MAX(worst, took);
	}
	stop_process(stream);
	printf("%-58s %7.2f ms\n", format("%s%s", pace->name, title), MS(worst));
}

static void job_spin(void *unused)
{
}

void run_beside_busy_processes(struct panel *panel, const struct pace *pace)
{
	double limit = FRAME_WRITES * pace->write_ns, mean = 0, worst = 0;
	pid_t busy[BUSY_PROCESSES];

	for (int i = 0; i < BUSY_PROCESSES; i++)
		busy[i] = repeat_in_background(job_spin, NULL);

	for (int round = 0; round < BUSY_ROUNDS; round++) {
		const struct emu_log *log;
		const u8 *frame;
		size_t size;
		u64 took;

		wanted_noise(&panel->wanted);
		frame = panel_frame(panel, &size);
		emu_set(panel->name, "clear_log", 1);
		took = -now_ns();
		pwrite(panel->fb, frame, size, 0);
		panel_sync(panel);

		log = emu_log(panel->name);
		took += log->writes[log->count - 1].at;
		mean += (double)took / BUSY_ROUNDS;
		worst = MAX(worst, took);
	}

	for (int i = 0; i < BUSY_PROCESSES; i++)
		stop_process(busy[i]);
	panel_expect(panel);
	printf("A frame beside %d busy processes: %.2f ms, %.3f x the limit, at most %.3f\n",
	       BUSY_PROCESSES, MS(mean), mean / limit, worst / limit);
}
