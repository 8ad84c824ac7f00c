// SPDX-License-Identifier: GPL-2.0-only
/* Every file of a panel is in use while it comes, goes, sleeps and fails. For a debug kernel. */

#include <sched.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <time.h>

#include "visitors.h"
#include "rig/tap.h"

#define MAX_ROUNDS	5
#define LOOKS_IN_A_TICK	4
#define FOR_EVER	1000000000

enum event { UNBIND, BIND, UNLOAD, SUSPEND, BUS_FAULT, UNBIND_FROM_A_DEAD_BUS, EVENTS };

static void unbind(struct panel *panel)
{
	panel_unbind(panel);
}

static void bind(struct panel *panel)
{
	int error = panel_try_bind(panel);

	if (error)
		fail("the probe failed: %s", strerror(-error));
}

static void unload(struct panel *panel)
{
	const char *const modules[] = { "st7920_spi", "st7920_gpio", "st7920_core" };

	for (unsigned int i = 0; i < ARRAY_SIZE(modules); i++) {
		for (int tries = 0; syscall(SYS_delete_module, modules[i], O_NONBLOCK); tries++) {
			if (errno != EWOULDBLOCK || tries == 100)
				fail("cannot remove %s: %m", modules[i]);
			sleep_ms(50);
		}
	}
}

static void suspend(struct panel *panel)
{
	const struct emu_panel before = emu_state(panel->name)->panel;

	suspend_and_resume();
	/* A resume does not wait for the start that it asks for. */
	attr_set(panel, "invert", "0");
	if ((before.wires & BIT(EMU_VDD)) &&
	    emu_state(panel->name)->panel.power_ons != before.power_ons + 1)
		fail("the panel's supply was not cut");
}

/* spi-gpio never does, and the board's own GPIOs can only from Linux 6.17. */
static bool bus_reports_errors(void)
{
	struct utsname system;

	if (bus_has_backpack())
		return true;

	uname(&system);
	return bus_is("spi") ? !bus_is("spi-gpio") : strverscmp(system.release, "6.17") >= 0;
}

static void break_bus(struct panel *panel)
{
	if (!bus_reports_errors())
		return emu_set(panel->name, "power", 0);

	emu_set(panel->name, "fail_after", random_below(50));
	emu_set(panel->name, "fail_count", FOR_EVER);
	if (attr_try(panel, "reinit", "1") != -EIO)
		fail("the driver did not notice the fault");
}

static void mend_bus(struct panel *panel)
{
	/* With that quirk, a chip that has lost count in a torn byte needs its reset line. */
	emu_set(panel->name, "quirks", emu_chip(panel->name)->quirks & ~EMU_COUNTS_ALL_NIBBLES);
	emu_set(panel->name, "fail_count", 0);
	if (!bus_reports_errors())
		emu_set(panel->name, "power", 1);
}

static void bus_fault(struct panel *panel)
{
	break_bus(panel);
	sleep_ms(60);
	mend_bus(panel);
	/* The driver must recover unasked from a fault that it knows of. */
	attr_set(panel, bus_reports_errors() ? "invert" : "reinit", "1");
	emu_set(panel->name, "forgive", 1);
}

static void unbind_from_a_dead_bus(struct panel *panel)
{
	break_bus(panel);
	panel_unbind(panel);
	mend_bus(panel);
}

static const struct {
	const char *name;
	void (*happen)(struct panel *panel);
} events[EVENTS] = {
	[UNBIND] = { "an unbind", unbind },
	[BIND] = { "a bind", bind },
	[UNLOAD] = { "an unload", unload },
	[SUSPEND] = { "a suspend", suspend },
	[BUS_FAULT] = { "a bus fault", bus_fault },
	[UNBIND_FROM_A_DEAD_BUS] = { "an unbind from a dead bus", unbind_from_a_dead_bus },
};

static u64 cpu_time_ns(pid_t pid)
{
	struct timespec time = {};
	clockid_t clock;

	if (!clock_getcpuclockid(pid, &clock))
		clock_gettime(clock, &time);
	return time.tv_sec * 1000 * NS_PER_MS + time.tv_nsec;
}

static bool is_waiting(pid_t pid)
{
	return strrchr(read_file(format("/proc/%d/stat", pid)), ')')[2] != 'R';
}

/* How often to look at an event. It suits the guest's speed, which varies a hundredfold. */
static u64 measure_tick_ns(void)
{
	u64 least = ~0ULL;

	for (int look = 0; look < 5; look++) {
		u64 start = now_ns(), took;

		is_waiting(getpid());
		took = now_ns() - start;
		least = MIN(least, took);
	}
	return LOOKS_IN_A_TICK * least;
}

/* At the lowest priority, so that it stands still wherever the visitors find it. */
static pid_t start_event(struct panel *panel, enum event event)
{
	pid_t pid = fork();

	if (pid < 0)
		fail("fork: %m");
	if (pid)
		return pid;

	if (sched_setscheduler(0, SCHED_IDLE, &(struct sched_param) {}))
		fail("cannot lower the priority: %m");
	/* So that it finds writers waiting for a frame */
	call_visitors();
	usleep(random_below(5000));

	crowd->event = event;
	crowd->event_edges++;
	events[event].happen(panel);
	crowd->event_edges++;
	_exit(0);
}

/*
 * Visits in a loop would cost minutes on a slow bus. So there is one wherever the event
 * has got further and waits, and one whenever its CPU time has doubled.
 */
static void visit_during(struct panel *panel, enum event event)
{
	u64 tick_ns = measure_tick_ns(), step_ns = tick_ns + random_below(tick_ns), called_ns = 0;
	pid_t pid;
	int status;

	wait_for_visitors();
	pid = start_event(panel, event);
	while (!waitpid(pid, &status, WNOHANG)) {
		u64 used_ns = cpu_time_ns(pid);

		if (!(crowd->event_edges % 2)) {
			called_ns = used_ns;
		} else if (used_ns > called_ns + step_ns) {
			step_ns *= 2;
			called_ns = used_ns;
			call_visitors();
		} else if (used_ns > called_ns && is_waiting(pid)) {
			called_ns = used_ns;
			call_visitors();
		}
		usleep(tick_ns / 1000);
	}
	if (status)
		fail("%s ended with status %#x", events[event].name, status);
}

static void visit_once(void)
{
	call_visitors();
	wait_for_visitors();
}

static void visit_during_removal(struct panel *panel, enum event event)
{
	/* Now each has kept its file open. */
	visit_once();
	for_each_visitor()
		visitor->was_refused = false;

	visit_during(panel, event);
	visit_once();
	for_each_visitor()
		if (exists(visitor->path) || !visitor->was_refused)
			fail("%s has outlived %s", visitor->path, events[event].name);
}

static void expect_dark(struct panel *panel)
{
	panel->wanted.blank = true;
	panel_expect(panel);
}

static void expect_to_work(struct panel *panel)
{
	wait_for_visitors();
	console_detach();
	restore_files();

	panel_open(panel);
	panel_apply(panel, CHANGE_BLANK);
	wanted_random_row(&panel->wanted, 1);
	panel_apply(panel, CHANGE_ROW);
	wanted_scribble(&panel->wanted);
	panel_show(panel);
	close(panel->fb);
	panel->fb = -1;
}

/* From bound to bound. The console is on the panel from a bind to the next look at the glass. */
static void go_through_events(struct panel *panel)
{
	visit_during_removal(panel, UNBIND);
	expect_dark(panel);
	visit_during(panel, BIND);

	visit_during_removal(panel, UNLOAD);
	expect_dark(panel);
	load_driver();
	bind(panel);

	visit_during(panel, SUSPEND);
	expect_to_work(panel);
	visit_during(panel, BUS_FAULT);
	expect_to_work(panel);

	visit_during_removal(panel, UNBIND_FROM_A_DEAD_BUS);
	bind(panel);
	emu_set(panel->name, "forgive", 1);
}

/* What a visitor has yet to achieve, or NULL. fbdev has files that take no value of ours. */
static const char *shortfall(void)
{
	for_each_visitor() {
		bool must_write = visitor->writable &&
				  (is_driver_attribute(visitor->path) || visitor->is_framebuffer);

		for (enum event event = 0; event < EVENTS; event++)
			if (!(visitor->met_events & BIT(event)))
				return format("%s was not used during %s", visitor->path,
					      events[event].name);
		for (enum handle handle = 0; handle < HANDLES; handle++) {
			if (visitor->first.size >= 0 && !visitor->has_read[handle])
				return format("%s could not be read", visitor->path);
			if (must_write && !visitor->has_written[handle])
				return format("%s took no value", visitor->path);
		}
	}
	return NULL;
}

static void stress(const char *name)
{
	struct panel *panel = panel_cold(name);
	static struct device_files files;
	unsigned int rounds = 0;

	bind_and_list_files(panel, &files);
	close(panel->fb);
	panel->fb = -1;
	start_visitors(&files);

	do {
		if (rounds++ == MAX_ROUNDS)
			fail("%s", shortfall());
		go_through_events(panel);
	} while (shortfall());

	expect_to_work(panel);
	stop_visitors();
	printf("# %u files, %u calls, %u round(s)\n", files.count, crowd->calls, rounds);
	fflush(stdout);
}

#define NEED_PARALLEL "needs a parallel bus"

TEST(one_controller)
{
	stress("legacy");
}

TEST(one_polled_controller)
{
	if (!emu_data_lines("main"))
		SKIP(NEED_PARALLEL);
	stress("polled");
}

TEST(two_controllers)
{
	if (!emu_data_lines("main"))
		SKIP(NEED_PARALLEL);
	stress("dual");
}

TEST(two_polled_controllers)
{
	if (!emu_data_lines("main"))
		SKIP(NEED_PARALLEL);
	stress("polled-dual");
}
