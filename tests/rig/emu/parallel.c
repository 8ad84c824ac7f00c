// SPDX-License-Identifier: GPL-2.0-only
/* The emulated parallel interface, with the datasheet's times for 2.7 V. */

#include "pins.h"

#define CYCLE_NS		1800
#define WRITE_PULSE_NS		160
#define READ_PULSE_NS		320
#define CONTROL_SETUP_NS	10
#define DATA_SETUP_NS		40
#define HOLD_NS			20
#define READ_DELAY_NS		260

#define DATA_PINS		GENMASK(EMU_DB7, EMU_DB0)

static bool chip_drives(const struct emu_panel *panel)
{
	return emu_level(panel, EMU_E) && emu_level(panel, EMU_RW);
}

void emu_parallel_check_contention(struct emu_panel *panel)
{
	if (chip_drives(panel) && (panel->driven & DATA_PINS))
		emu_flag(&panel->chip, EMU_CONTENTION, "host and chip both drive the data lines");
}

static bool is_second_nibble(const struct emu_panel *panel)
{
	return !panel->chip.modes.eight_bit && panel->parallel.low_nibble_next;
}

bool emu_parallel_sense(struct emu_panel *panel, u64 now, enum emu_pin pin)
{
	/* In 4-bit mode, DB0-3 have only their pull-ups. */
	if (!chip_drives(panel) || (pin < EMU_DB4 && !panel->chip.modes.eight_bit))
		return true;

	emu_require_gap(panel, panel->rose_at[EMU_E], now, READ_DELAY_NS, "read too early");
	return panel->parallel.output << (is_second_nibble(panel) ? 4 : 0) & BIT(pin);
}

static u8 status(const struct emu_panel *panel, u64 now)
{
	bool busy = panel->faults.stuck_busy || emu_chip_is_busy(&panel->chip, now, false) ||
		    emu_chip_is_busy(&panel->chip, now, true);

	return busy << 7 | emu_chip_address(&panel->chip);
}

static void strobe_rises(struct emu_panel *panel, u64 now)
{
	struct emu_parallel *parallel = &panel->parallel;

	emu_require_gap(panel, panel->rose_at[EMU_E], now, CYCLE_NS, "E cycle too short");
	emu_require_gap(panel, panel->changed_at[EMU_RS_PIN], now, CONTROL_SETUP_NS, "RS setup");
	emu_require_gap(panel, panel->changed_at[EMU_RW], now, CONTROL_SETUP_NS, "RW setup");

	parallel->reads_ram = emu_level(panel, EMU_RW) && emu_level(panel, EMU_RS_PIN);
	if (!emu_level(panel, EMU_RW))
		return;

	panel->read_strobes++;
	if (!is_second_nibble(panel))
		parallel->output = parallel->reads_ram ? emu_chip_start_read(&panel->chip, now) :
							 status(panel, now);
}

/* Returns false if the chip was too busy to notice. */
static bool latch(struct emu_panel *panel, u64 now)
{
	bool rs = emu_level(panel, EMU_RS_PIN), eight_bit = panel->chip.modes.eight_bit;
	const struct emu_bad_lines *bad = &panel->faults.lines;
	struct emu_parallel *parallel = &panel->parallel;
	u8 byte = (panel->levels | bad->stuck_high | bad->open) & ~bad->stuck_low;
	unsigned int pin;

	for (pin = EMU_DB0; pin <= EMU_DB7; pin++)
		emu_require_gap(panel, panel->changed_at[pin], now, DATA_SETUP_NS, "data setup");
	if (emu_fault_is_due(&panel->faults.flip_in))
		byte ^= BIT(panel->wires & BIT(EMU_DB0) ? now % 8 : 4 + now % 4);

	if (!emu_chip_accepts(&panel->chip, now, rs))
		return false;

	if (eight_bit)
		emu_chip_write(&panel->chip, now, rs * EMU_RS | byte,
			       !(panel->wires & BIT(EMU_DB0)));
	else if (parallel->low_nibble_next)
		emu_chip_write(&panel->chip, now, rs * EMU_RS | parallel->high_nibble | byte >> 4,
			       false);
	parallel->high_nibble = byte & 0xf0;
	return true;
}

static void strobe_falls(struct emu_panel *panel, u64 now)
{
	bool counts = !panel->chip.modes.eight_bit || (panel->chip.quirks & EMU_COUNTS_ALL_NIBBLES);
	bool reading = emu_level(panel, EMU_RW);

	emu_require_gap(panel, panel->rose_at[EMU_E], now, reading ? READ_PULSE_NS : WRITE_PULSE_NS,
			"E pulse too short");
	if (emu_fault_is_due(&panel->faults.lose_in))
		return;

	if (panel->parallel.reads_ram && (panel->chip.modes.eight_bit || is_second_nibble(panel)))
		emu_chip_finish_read(&panel->chip, now);
	if (reading || latch(panel, now))
		panel->parallel.low_nibble_next = counts && !panel->parallel.low_nibble_next;
}

void emu_parallel_edge(struct emu_panel *panel, u64 now, enum emu_pin pin, bool level)
{
	if (pin == EMU_E && level)
		strobe_rises(panel, now);
	else if (pin == EMU_E)
		strobe_falls(panel, now);
	else if (!emu_level(panel, EMU_E))
		emu_require_gap(panel, panel->changed_at[EMU_E], now, HOLD_NS, "hold after E");
	else if (pin > EMU_DB7)
		emu_flag(&panel->chip, EMU_PIN_TIMING, "RS or RW moved while E was high");
}
