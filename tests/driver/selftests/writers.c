// SPDX-License-Identifier: GPL-2.0-only
/* Whatever becomes of one writer, the others and the system carry on. */

#include <sched.h>
#include <signal.h>
#include <sys/wait.h>

#include "rig/guest/panel.h"
#include "rig/support/font.h"
#include "rig/tap.h"

#define ROWS		"Влажность сейчас\nТемпература воды\nДавление воздуха\n"
#define ROUNDS		8

/* Each row is full, and would wrap at the ROM's widths. */
static struct panel *start_with_rows(void)
{
	struct panel *panel = panel_start("main");

	run("modprobe nls_cp936");
	attr_append(panel, "text", ROWS);
	wanted_put_text(&panel->wanted, 0, L"Влажность сейчас");
	wanted_put_text(&panel->wanted, 1, L"Температура воды");
	wanted_put_text(&panel->wanted, 2, L"Давление воздуха");
	return panel;
}

static void expect_rows_and_another(struct panel *panel)
{
	attr_set(panel, "line3", "Größe 한");
	wanted_put_text(&panel->wanted, 3, L"Größe 한");
	panel_expect(panel);
}

static void job_write_hangul(void *panel)
{
	attr_append(panel, "line3", hangul(random_below(11000), 1000));
}

static void ignore_signal(int number)
{
}

static bool is_in_a_write(pid_t pid)
{
	glob_t files = matches(format("/proc/%d/fd/*", pid));
	char name[PATH_MAX];

	for (size_t i = 0; i < files.gl_pathc; i++)
		if (realpath(files.gl_pathv[i], name) && strstr(name, "/line3"))
			return true;
	return false;
}

/* Unlike tmpfs, these look for a fatal signal as they read. */
static void use_the_page_cache(const char *folder)
{
	font_file();
	run(format("cp %s /tmp/font && mkdir -p %s && mount -t ramfs none %s", FONT_PATH, folder,
		   folder));
	run(format("cp /tmp/font %s/%s", folder, strrchr(FONT_PATH, '/') + 1));
}

static void disturb_writers(int number)
{
	unsigned int met = 0;

	/* The children inherit it, and with no SA_RESTART a write that it cut would fail. */
	sigaction(SIGUSR1, &(struct sigaction) { .sa_handler = ignore_signal }, NULL);
	/* So that the signal comes when it is meant to */
	sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &(struct sched_param) { 1 });
	log_start();

	for (int round = 0; round < ROUNDS; round++) {
		struct panel *panel = start_with_rows();
		pid_t writer = repeat_in_background(job_write_hangul, panel);

		/* Most while the font is read, and some while the bus is waited for */
		usleep(500 + random_below(round % 4 ? 5000 : 40000));
		met += is_in_a_write(writer);
		kill(writer, number);
		if (number == SIGUSR1)
			sleep_ms(100);
		if (number != SIGSTOP)
			stop_process(writer);
		else
			waitpid(writer, NULL, WUNTRACED);

		expect_rows_and_another(panel);
		if (number == SIGSTOP)
			stop_process(writer);
	}
	if (met < ROUNDS / 2 || log_count("font.bin is"))
		fail("%u signals met a write, and the font failed %u times", met,
		     log_count("font.bin is"));
}

TEST(a_writer_that_is_killed_leaves_the_others_rows)
{
	use_the_page_cache("/lib/firmware");
	disturb_writers(SIGKILL);
}

TEST(the_same_with_the_font_among_the_updates)
{
	use_the_page_cache("/lib/firmware/updates");
	run("rm " FONT_PATH);
	disturb_writers(SIGKILL);
}

TEST(a_writer_that_is_stopped_or_signalled_holds_up_nobody)
{
	use_the_page_cache("/lib/firmware");
	disturb_writers(SIGSTOP);
	disturb_writers(SIGUSR1);
}

TEST(a_writer_that_is_killed_does_not_cost_the_others_the_nls_table)
{
	struct panel *panel = panel_start("main");
	pid_t writer;

	write_file("/proc/sys/kernel/modprobe", "/tmp/modprobe");
	run("printf '#!/bin/sh\\nsleep 1\\nexec /sbin/modprobe \"$@\"\\n' >/tmp/modprobe");
	run("chmod +x /tmp/modprobe");
	log_start();
	writer = repeat_in_background(job_write_hangul, panel);
	sleep_ms(500);
	stop_process(writer);

	ASSERT_EQ(0, log_count("nls_cp936 is missing"));
	ASSERT_TRUE(exists("/sys/module/nls_cp936"));
}

static void job_write_text(void *panel)
{
	attr_set(panel, "line0", hangul(random_below(11000), 8));
}

static void job_write_frames(void *panel)
{
	wanted_noise(&((struct panel *)panel)->wanted);
	panel_write(panel);
	panel_sync(panel);
}

static void job_invert(void *panel)
{
	attr_set(panel, "invert", "1");
	attr_set(panel, "invert", "0");
}

/* At this pace a frame takes over a second, as it does on a backpack. */
TEST(those_who_wait_for_the_glass_do_not_hold_up_system_sleep)
{
	void (*const jobs[])(void *) = {
		job_write_text, job_write_frames, job_invert, job_wait_for_vsync,
	};
	pid_t waiters[ARRAY_SIZE(jobs)];
	struct panel *panel;

	if (!exists("/sys/power/pm_test"))
		SKIP("no test of system sleep in this kernel");

	panel = panel_start(bus_has_backpack() ? "polled" : "main");
	attr_set(panel, "write_time_ns", "1000000");
	for (unsigned int i = 0; i < ARRAY_SIZE(jobs); i++)
		waiters[i] = repeat_in_background(jobs[i], panel);
	log_start();
	suspend_and_resume();
	ASSERT_EQ(1, log_count("user space processes completed (elapsed 0.0"));

	/* None has had an error, and the next waits for the glass again. */
	for (unsigned int i = 0; i < ARRAY_SIZE(jobs); i++)
		stop_process(waiters[i]);
	attr_set(panel, "invert", "0");
	attr_set(panel, "text", "\f");
	panel_show_noise(panel);
}
