// SPDX-License-Identifier: GPL-2.0-only
/* Speaks to systemd. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/process.h"
#include "commands/autostart/choice.h"
#include "commands/autostart/units.h"

void need_systemd(void)
{
	if (access("/run/systemd/system", F_OK))
		errx(1, "autostart needs systemd, which is not running here; %s",
		     "have your init system run 'st7920ctl console off', and then the command");
}

const char *unit_of(int number)
{
	return formatted("st7920-autostart@%d.service", number);
}

bool run_and_wait(const char *const *argv, bool quiet)
{
	struct process_setup setup = { .output = DEV_NULL, .errors = quiet ? DEV_NULL : INHERIT };
	pid_t child = process_start(argv[0], argv, setup);

	if (child < 0)
		err(1, "cannot run %s", argv[0]);
	return process_wait(child);
}

bool systemctl(const char *verb, const char *unit)
{
	const char *const argv[] = { "systemctl", verb, unit, NULL };

	return run_and_wait(argv, true);
}

bool in_rescue_mode(void)
{
	return !systemctl("is-active", "basic.target");
}

void report_started(void)
{
	static const char message[] = "READY=1";
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *name = getenv("NOTIFY_SOCKET");
	size_t length = name ? strlen(name) : 0;
	int fd;

	if (!length || length > sizeof(address.sun_path))
		return;
	memcpy(address.sun_path, name, length);
	if (*name == '@')
		*address.sun_path = '\0';
	fd = socket(AF_UNIX, SOCK_DGRAM, 0);
	if (connect(fd, (struct sockaddr *)&address, sizeof(sa_family_t) + length) ||
	    write(fd, message, strlen(message)) < 0)
		err(1, "%s", name);
	close(fd);
	unsetenv("NOTIFY_SOCKET");
}
