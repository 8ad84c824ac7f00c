/* SPDX-License-Identifier: GPL-2.0-only */
/* An emulated panel, through its files in debugfs. Each has a name; the overlay's is "main". */
#ifndef GUEST_EMULATOR_H
#define GUEST_EMULATOR_H

#include "rig/emu/report.h"
#include "rig/support/glass.h"

struct emu_log {
	unsigned int count;
	struct emu_logged_write writes[EMU_LOG_SIZE];
};

void emu_set(const char *name, const char *file, u64 value);
void emu_set_pace(const char *name, u32 write_ns, u32 switch_ns);
/* What these two return lasts until the next call of any that looks at the panel. */
const struct emu_state *emu_state(const char *name);
const struct emu_log *emu_log(const char *name);

/* The first write, with its function set, of text for @address, which must be over 15 */
unsigned int emu_find_text(const struct emu_log *log, u8 address);

/* 0 on a serial bus */
unsigned int emu_data_lines(const char *name);
/* These three are of the whole glass, on a panel with two controllers too. */
unsigned int emu_height(const char *name);
void emu_glass(const char *name, struct glass *glass, bool blink_phase);
const char *emu_objection(const char *name);

static inline const struct emu_chip *emu_chip(const char *name)
{
	return &emu_state(name)->panel.chip;
}

#endif /* GUEST_EMULATOR_H */
