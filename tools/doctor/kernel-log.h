/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_KERNEL_LOG_H
#define ST7920CTL_KERNEL_LOG_H

#include <stddef.h>

/*
 * Prints @indent and the last @most lines that @module logged about @device and that have
 * @words, and returns how many. It leaves out those about the text layer, which may quote the
 * user's text.
 */
size_t quote_kernel_log(const char *module, const char *device, const char *words, size_t most,
			const char *indent);

#endif
