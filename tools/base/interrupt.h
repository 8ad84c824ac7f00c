/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_INTERRUPT_H
#define ST7920CTL_INTERRUPT_H

#include <stdbool.h>

/* From now on, signals that would end the program arrive only in interrupt_wait(). */
void interrupt_defer(void);
/*
 * Waits until @fd has input or @milliseconds have passed; either may be -1.
 * Returns false once a signal has come.
 */
bool interrupt_wait(int fd, int milliseconds);
/* From now on Ctrl-Z only sets interrupt_wants_pause(), and interrupt_pause() does the rest. */
void interrupt_defer_pause(void);
bool interrupt_wants_pause(void);
/* Returns when the job goes on. */
void interrupt_pause(void);
/* Dies of the signal that came, if one did, so that the caller's shell knows. */
void interrupt_deliver(void);

#endif
