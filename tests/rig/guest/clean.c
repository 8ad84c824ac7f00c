// SPDX-License-Identifier: GPL-2.0-only
/* Putting a guest back as it booted, so that no test depends on another, or tidies up. */

#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>
#include <mntent.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/syscall.h>
#include <sys/timex.h>
#include <unistd.h>

#include "panel.h"

#define EMULATORS	"/sys/kernel/debug/" EMU_DEBUGFS
#define DEVICES		"/sys/bus/platform/devices"

/* The folders that tests may change, and where the first test keeps a copy of them */
#define FOLDERS		"lib/firmware lib/modules tmp"
#define PRISTINE	"/pristine"
#define RESTORED	PRISTINE "/restored"
/* Files' times move in ticks. */
#define TICKS_MS	25

/* Each test leads a process group. Everything else is in init's, or the kernel's. */
static void end_leftover_processes(void)
{
	glob_t processes = matches("/proc/[0-9]*");

	for (size_t i = 0; i < processes.gl_pathc; i++) {
		pid_t pid = atoi(basename(processes.gl_pathv[i])), group = getpgid(pid);

		if (group <= 1 || group == getpgrp())
			continue;
		while (!kill(pid, SIGKILL))
			sleep_ms(10);
	}
}

static void restore_settings(void)
{
	const char *const settings[][2] = {
		{ "/proc/sys/kernel/modprobe", "/sbin/modprobe" },
		{ "/sys/power/pm_test", "none" },
		{ "/sys/module/suspend/parameters/pm_test_delay", "5" },
		{ "/sys/module/firmware_class/parameters/path", "\n" },
	};
	struct timex no_slew = { .modes = ADJ_TICK, .tick = 1000000 / sysconf(_SC_CLK_TCK) };

	for (unsigned int i = 0; i < ARRAY_SIZE(settings); i++)
		if (exists(settings[i][0]))
			write_file(settings[i][0], settings[i][1]);
	if (adjtimex(&no_slew) < 0)
		fail("cannot steady the clock: %m");
	trace_stop();
}

/* Returns how many there are, and names the newest. */
static unsigned int count_mounts(const char *table, char newest[PATH_MAX])
{
	FILE *file = setmntent(table, "r");
	unsigned int count = 0;

	for (struct mntent *mount; (mount = getmntent(file)); count++)
		strscpy(newest, mount->mnt_dir, PATH_MAX);
	endmntent(file);
	return count;
}

static void restore_mounts(void)
{
	char newest[PATH_MAX];
	unsigned int at_boot = count_mounts(PRISTINE "/mounts", newest);

	while (count_mounts("/proc/mounts", newest) > at_boot)
		if (umount2(newest, MNT_DETACH))
			fail("cannot unmount %s: %m", newest);
}

static struct timespec restored_at;

static int is_newer(const char *path, const struct stat *file, int type, struct FTW *place)
{
	if (file->st_ctim.tv_sec != restored_at.tv_sec)
		return file->st_ctim.tv_sec > restored_at.tv_sec;
	return file->st_ctim.tv_nsec > restored_at.tv_nsec;
}

static bool files_have_changed(void)
{
	char folders[] = FOLDERS, *rest = folders;
	struct stat stamp;

	if (stat(RESTORED, &stamp))
		return true;

	restored_at = stamp.st_ctim;
	while (rest)
		if (nftw(format("/%s", strsep(&rest, " ")), is_newer, 8, FTW_PHYS))
			return true;
	return false;
}

static void restore_files(void)
{
	if (exists(PRISTINE)) {
		restore_mounts();
		if (!files_have_changed())
			return;
		run("cd / && rm -rf " FOLDERS " && cd " PRISTINE
		    " && cp -a --parents " FOLDERS " /");
	} else {
		run("mkdir " PRISTINE " && cd / && cp -a --parents " FOLDERS " " PRISTINE
		    " && cat /proc/mounts >" PRISTINE "/mounts");
	}
	run("touch " RESTORED);
	sleep_ms(TICKS_MS);
}

static void restore_modules(void)
{
	/* They may not be loaded, or be built in. */
	syscall(SYS_delete_module, "nls_cp936", O_NONBLOCK);
	syscall(SYS_delete_module, "nls_cp950", O_NONBLOCK);

	if (!exists("/sys/module/st7920_spi") || !exists("/sys/module/st7920_gpio"))
		load_driver();
	set_autoprobe(true);
}

static void detach(const char *device)
{
	if (exists(format(DEVICES "/%s/driver", device)))
		write_file(format(DEVICES "/%s/driver/unbind", device), device);
}

static void probe(const char *device)
{
	write_file("/sys/bus/platform/drivers_probe", device);
}

/* An expander's driver remembers its pins, so both start again. */
static void renew_backpack(const char *name)
{
	const struct emu_state *state = emu_state(name);

	if (state->panel.chip.writes || state->failures) {
		detach(format("i2c-%s", name));
		emu_set(name, "release_pins", 1);
		emu_set(name, "renew", 1);
		probe(format("i2c-%s", name));
	}
}

static void renew_panel(const char *name)
{
	if (bus_has_backpack())
		renew_backpack(name);
	else
		emu_set(name, "release_pins", 1);
	emu_set(name, "renew", 1);
}

static void renew_board(void)
{
	glob_t suppliers = matches(DEVICES "/{vdd,light}-*"), panels = matches(EMULATORS "/pins-*");

	for (size_t i = 0; i < suppliers.gl_pathc; i++)
		detach(basename(suppliers.gl_pathv[i]));
	for (size_t i = 0; i < panels.gl_pathc; i++)
		renew_panel(basename(panels.gl_pathv[i]) + strlen("pins-"));
	for (size_t i = 0; i < suppliers.gl_pathc; i++)
		probe(basename(suppliers.gl_pathv[i]));
}

static void restore_console(void)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	if (ioctl(tty, KDSETMODE, KD_TEXT) || ioctl(tty, VT_ACTIVATE, 1) ||
	    ioctl(tty, VT_WAITACTIVE, 1) || ioctl(tty, TIOCLINUX, &(char) { TIOCL_UNBLANKSCREEN }))
		fail("cannot restore the console: %m");
	close(tty);
	console_print("\033c");
}

void start_clean(void)
{
	if (!exists(EMULATORS))
		fail("this runs only in a guest with the emulator: use tests/run");

	end_leftover_processes();
	unbind_all_panels();
	restore_settings();
	restore_files();
	restore_modules();
	renew_board();
	restore_console();
}
