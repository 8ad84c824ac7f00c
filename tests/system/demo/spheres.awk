# SPDX-License-Identifier: GPL-2.0-only
# The demo's own picture, as a PGM: three lit spheres above a chequered floor.

function floor_shade(x, y,    depth, square) {
	if (y < HORIZON + 4)
		return 0
	depth = 500 / (y - HORIZON)
	square = int(1000 + (x - WIDTH / 2) * depth / 330) + int(depth / 2)
	return square % 2 ? (y - HORIZON) / (HEIGHT - HORIZON) : 0
}

# Returns "behind" where the sphere does not cover the point.
function sphere_shade(x, y, centre_x, centre_y, radius, behind,    u, v, light) {
	u = (x - centre_x) / radius
	v = (y - centre_y) / radius
	if (u * u + v * v >= 1)
		return u * u + v * v < (1 + 3 / radius) ^ 2 ? 0 : behind
	light = -0.45 * u - 0.55 * v + 0.7 * sqrt(1 - u * u - v * v)
	return light > 0 ? 0.15 + 0.85 * light ^ 2 : 0.15
}

BEGIN {
	WIDTH = 256
	HEIGHT = 128
	HORIZON = 56
	print "P2", WIDTH, HEIGHT, 255
	for (y = 0; y < HEIGHT; y++) {
		for (x = 0; x < WIDTH; x++) {
			shade = sphere_shade(x, y, 216, 52, 24, floor_shade(x, y))
			shade = sphere_shade(x, y, 42, 60, 32, shade)
			print int(255 * sphere_shade(x, y, 134, 58, 50, shade))
		}
	}
}
