/* SPDX-License-Identifier: GPL-2.0-only */
/* An emulated panel as the host sees it: pins, their timing, and what can go wrong on them. */
#ifndef EMU_PINS_H
#define EMU_PINS_H

#include "chip.h"

enum emu_pin {
	EMU_DB0, EMU_DB4 = 4, EMU_DB7 = 7,
	EMU_RS_PIN, EMU_RW, EMU_E,
	EMU_CS, EMU_SID, EMU_SCLK,
	EMU_RESET, EMU_PSB, EMU_VDD, EMU_BACKLIGHT,
	EMU_PINS
};

#define EMU_WIRES_SERIAL	(BIT(EMU_CS) | BIT(EMU_SID) | BIT(EMU_SCLK))
#define EMU_WIRES_4BIT		(GENMASK(EMU_DB7, EMU_DB4) | BIT(EMU_RS_PIN) | BIT(EMU_E))
#define EMU_WIRES_8BIT		(GENMASK(EMU_DB7, EMU_DB0) | EMU_WIRES_4BIT)

/* What the host reads on a line that is open */
enum emu_bias { EMU_PULLED_DOWN, EMU_PULLED_UP, EMU_KEEPS_CHARGE, EMU_BIASES };

/* Masks of DB0-7 */
struct emu_bad_lines {
	u32 stuck_low, stuck_high, open;
	u32 bias;
};

/* Each countdown runs in serial clocks or parallel strobes, and acts as it reaches 0. */
struct emu_faults {
	u32 flip_in;
	u32 lose_in;
	bool stuck_busy;
	bool absent;		/* the host's pull-downs win */
	struct emu_bad_lines lines;
};

struct emu_serial {
	enum { EMU_HUNTING, EMU_HEADER, EMU_PAYLOAD } phase;
	u8 ones;
	u8 count;
	u16 bits;
	bool rs;
	u64 commit_at;
};

struct emu_parallel {
	bool low_nibble_next;
	u8 high_nibble;
	u8 output;
	bool reads_ram;
};

struct emu_panel {
	struct emu_chip chip;
	u32 wires;		/* the pins that reach the host; the rest are strapped */
	u32 driven;
	u32 levels;
	u32 charged;		/* the level that each was last driven to */
	u32 fed_pins;		/* those that were driven high into an unpowered chip */
	u32 read_strobes;
	u64 changed_at[EMU_PINS];
	u64 rose_at[EMU_PINS];
	u32 power_ons, resets;
	struct emu_faults faults;
	struct emu_serial serial;
	struct emu_parallel parallel;
};

void emu_panel_init(struct emu_panel *panel, const struct emu_model *model, u32 wires);
void emu_panel_renew(struct emu_panel *panel, const struct emu_model *model);
void emu_panel_float(struct emu_panel *panel, u32 pins);
void emu_panel_power_cycle(struct emu_panel *panel, u64 now);
void emu_drive(struct emu_panel *panel, u64 now, enum emu_pin pin, bool level);
void emu_release(struct emu_panel *panel, u64 now, enum emu_pin pin);
void emu_pull_up(struct emu_panel *panel, u64 now, enum emu_pin pin);
bool emu_sense(struct emu_panel *panel, u64 now, enum emu_pin pin);
bool emu_serial_byte(struct emu_panel *panel, u64 now, u32 phase_ns, u8 byte);

static inline bool emu_level(const struct emu_panel *panel, enum emu_pin pin)
{
	return panel->levels & BIT(pin);
}

/* For serial.c and parallel.c, which are told of a change after its level, before its time */
void emu_serial_edge(struct emu_panel *panel, u64 now, enum emu_pin pin, bool level);
void emu_parallel_edge(struct emu_panel *panel, u64 now, enum emu_pin pin, bool level);
void emu_parallel_check_contention(struct emu_panel *panel);
bool emu_parallel_sense(struct emu_panel *panel, u64 now, enum emu_pin pin);

static inline void emu_require_gap(struct emu_panel *panel, u64 since, u64 now, u32 least_ns,
				   const char *what)
{
	if (now < since + least_ns)
		emu_flag(&panel->chip, EMU_PIN_TIMING, what);
}

static inline bool emu_fault_is_due(u32 *countdown)
{
	return *countdown && !--*countdown;
}

#endif /* EMU_PINS_H */
