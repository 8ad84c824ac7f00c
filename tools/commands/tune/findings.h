/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_TUNE_FINDINGS_H
#define ST7920CTL_TUNE_FINDINGS_H

#include "panel/panel.h"

struct pace {
	int write_ns, switch_ns;
};

enum rolling { ROLLING_UNTRIED, ROLLING_CLEAN, ROLLING_GARBLED };

struct findings {
	struct pace pace;	/* 0 where the busy flag sets it */
	int clean_ns;		/* the fastest write time that looked clean, */
	int measured_ns;	/* what the bus made of that, */
	int garbled_ns;		/* and the slowest that did not, or 0 */
	enum rolling rolling;
	const char *update_mode;
	const char *charset;	/* NULL if it could not be tried */
	bool invert;
};

void findings_record(const struct findings *findings, const struct panel *panel);

/* Prints them as the overlay's parameters. */
void findings_print_parameters(const struct findings *findings);
/* Puts them in config.txt. Returns false, after a message, if it cannot. */
bool findings_save(const struct findings *findings, const struct panel *panel);

#endif
