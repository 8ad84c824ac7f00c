// SPDX-License-Identifier: GPL-2.0-only
/* Usage: con2fbmap TERMINAL FRAMEBUFFER. As fbset's, which busybox lacks. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <sys/ioctl.h>

int main(int argc, char **argv)
{
	struct fb_con2fbmap map;

	if (argc != 3)
		errx(2, "name a terminal and a framebuffer");
	map = (struct fb_con2fbmap){ atoi(argv[1]), atoi(argv[2]) };
	if (ioctl(open("/dev/fb0", O_RDONLY), FBIOPUT_CON2FBMAP, &map))
		err(1, "tty%s to fb%s", argv[1], argv[2]);
	return 0;
}
