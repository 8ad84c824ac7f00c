/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_FINDINGS_FILE_H
#define ST7920CTL_FINDINGS_FILE_H

#include "base/path.h"

/* The file that keeps a panel's findings for the report. */
struct path findings_file(const char *attributes);

#endif
