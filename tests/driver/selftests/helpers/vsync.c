// SPDX-License-Identifier: GPL-2.0-only
/* Built for 32-bit ARM. Writes standard input to a framebuffer, and waits for the glass. */

#include <assert.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int fb = open(argv[1], O_WRONLY);
	char frame[1024];
	__u32 screen = 0;

	static_assert(sizeof(long) == 4, "this is to be a 32-bit program");
	return read(0, frame, sizeof(frame)) != sizeof(frame) ||
	       write(fb, frame, sizeof(frame)) != sizeof(frame) ||
	       ioctl(fb, FBIO_WAITFORVSYNC, &screen);
}
