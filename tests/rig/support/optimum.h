/* SPDX-License-Identifier: GPL-2.0-only */
/* The fewest writes that change a picture, found by search and not by the driver's rule. */
#ifndef SUPPORT_OPTIMUM_H
#define SUPPORT_OPTIMUM_H

#include "glass.h"

struct cost {
	unsigned int writes;
	unsigned int switches;	/* how many of them follow a change of RS */
};

struct cost optimum_for_line(u16 changed_words);
struct cost optimum_for_picture(const struct emu_chip *chip, const struct glass *picture,
				bool may_scroll);

#endif /* SUPPORT_OPTIMUM_H */
