/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_AUTOSTART_UNITS_H
#define ST7920CTL_AUTOSTART_UNITS_H

#include <stdbool.h>

#define STATUS_UNIT "st7920-status.service"

/* Ends the program with a message unless systemd is running. */
void need_systemd(void);
const char *unit_of(int number);
/* Says nothing, and returns whether it succeeded. */
bool systemctl(const char *verb, const char *unit);
/* Or in emergency mode. The unit makes the same test. */
bool in_rescue_mode(void);
/* Ends the wait of whoever started this unit. */
void report_started(void);

/* Returns whether it succeeded. Its standard output is dropped, and if @quiet its errors. */
bool run_and_wait(const char *const *argv, bool quiet);

#endif
