/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_COMMANDS_H
#define ST7920CTL_COMMANDS_H

#include "commands/request.h"

/* Each returns the exit status. */
int command_show(const struct request *request);
int command_snapshot(const struct request *request);
int command_pattern(const struct request *request);
int command_console(const struct request *request);
int command_clear(const struct request *request);
int command_run(const struct request *request);
int command_status(const struct request *request);
int command_autostart(const struct request *request);
int command_doctor(const struct request *request);
int command_tune(const struct request *request);
int command_report(const struct request *request);

#endif
