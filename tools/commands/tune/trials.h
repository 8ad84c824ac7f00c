/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_TUNE_TRIALS_H
#define ST7920CTL_TUNE_TRIALS_H

#include "commands/tune/findings.h"

#define PACE_QUESTIONS 8

/* Leaves the panel at the pace that it found. */
void find_pace(const struct panel *panel, struct findings *findings);

/* One answer each */
void try_rolling(const struct panel *panel, struct findings *findings);
void try_charset(const struct panel *panel, struct findings *findings);
void try_invert(const struct panel *panel, struct findings *findings);

/* Draws the card afresh with what was found, and returns whether to save that. */
bool take_last_look(const struct panel *panel, const struct findings *findings);

#endif
