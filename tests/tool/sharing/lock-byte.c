// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: lock-byte [BYTE [PROGRAM]]
 * Takes a shared lock on that byte of /dev/fb0, and then waits, or becomes the program.
 */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct flock byte = { .l_type = F_RDLCK, .l_len = 1 };

	if (argc > 1) {
		byte.l_start = atoi(argv[1]);
		if (fcntl(open("/dev/fb0", O_RDWR), F_SETLK, &byte))
			err(1, "/dev/fb0");
	}
	if (argc > 2 && execv(argv[2], argv + 2))
		err(1, "%s", argv[2]);
	return pause();
}
