// SPDX-License-Identifier: GPL-2.0-only
/* The emulated serial interface, with the datasheet's times for 2.7 V. */

#include <linux/string.h>

#include "pins.h"

#define CLOCK_PHASE_NS	300
#define SID_MARGIN_NS	40
#define CS_MARGIN_NS	60

#define SYNC_ONES	5

static void enter(struct emu_serial *serial, int phase)
{
	serial->phase = phase;
	serial->count = 0;
	serial->bits = 0;
}

static void header_bit(struct emu_panel *panel)
{
	struct emu_serial *serial = &panel->serial;

	if (serial->count < 3)
		return;

	if (serial->bits & 4)
		emu_flag(&panel->chip, EMU_UNKNOWN, "a serial read, or more than five 1s");
	if (serial->bits & 1)
		emu_flag(&panel->chip, EMU_FRAMING, "the sync byte does not end in 0");
	serial->rs = serial->bits & 2;
	enter(serial, EMU_PAYLOAD);
}

static void payload_bit(struct emu_panel *panel, u64 now)
{
	struct emu_serial *serial = &panel->serial;
	u16 write;

	if (serial->count == (panel->chip.quirks & EMU_COMMITS_EARLY ? 12 : 16))
		serial->commit_at = now;
	if (serial->count < 16)
		return;

	if (serial->bits & 0x0f0f)
		emu_flag(&panel->chip, EMU_FRAMING, "padding that is not zero");
	write = serial->rs * EMU_RS | (serial->bits >> 8 & 0xf0) | (serial->bits >> 4 & 0x0f);
	if (emu_chip_accepts(&panel->chip, serial->commit_at, serial->rs))
		emu_chip_write(&panel->chip, serial->commit_at, write, false);
	enter(serial, EMU_PAYLOAD);
}

static void sample(struct emu_panel *panel, u64 now, bool sid)
{
	struct emu_serial *serial = &panel->serial;
	bool bit = sid ^ emu_fault_is_due(&panel->faults.flip_in);

	if (emu_fault_is_due(&panel->faults.lose_in))
		return;

	serial->bits = serial->bits << 1 | bit;
	serial->count++;
	serial->ones = bit ? serial->ones + 1 : 0;

	if (serial->ones == SYNC_ONES) {
		if (serial->phase == EMU_PAYLOAD && serial->count != SYNC_ONES)
			emu_flag(&panel->chip, EMU_FRAMING, "a sync in the middle of a byte");
		enter(serial, EMU_HEADER);
	} else if (serial->phase == EMU_HEADER) {
		header_bit(panel);
	} else if (serial->phase == EMU_PAYLOAD) {
		payload_bit(panel, now);
	} else if (!bit) {
		emu_flag(&panel->chip, EMU_FRAMING, "bits before any sync");
	}
}

static void select_edge(struct emu_panel *panel, u64 now, bool selected)
{
	if (selected)
		return;

	emu_require_gap(panel, panel->rose_at[EMU_SCLK], now, CS_MARGIN_NS, "CS hold");
	if (panel->serial.count)
		emu_flag(&panel->chip, EMU_FRAMING, "CS fell in the middle of a byte");
	memset(&panel->serial, 0, sizeof(panel->serial));
}

void emu_serial_edge(struct emu_panel *panel, u64 now, enum emu_pin pin, bool level)
{
	if (pin == EMU_CS) {
		select_edge(panel, now, level);
		return;
	}

	/* CS low does not isolate the chip, so these bits count too. */
	if (!emu_level(panel, EMU_CS))
		emu_flag(&panel->chip, EMU_DESELECTED, "SCLK or SID moved while CS was low");

	if (pin == EMU_SID) {
		emu_require_gap(panel, panel->rose_at[EMU_SCLK], now, SID_MARGIN_NS, "SID hold");
		return;
	}

	emu_require_gap(panel, panel->changed_at[EMU_SCLK], now, CLOCK_PHASE_NS, "SCLK too fast");
	if (level) {
		emu_require_gap(panel, panel->changed_at[EMU_SID], now, SID_MARGIN_NS, "SID setup");
		emu_require_gap(panel, panel->changed_at[EMU_CS], now, CS_MARGIN_NS, "CS setup");
		sample(panel, now, emu_level(panel, EMU_SID));
	}
}

/*
 * Eight clocks with no edges, which costs a tenth. For the middle of a burst whose
 * first and last bytes have their timing checked. Returns false if it must be edges.
 */
bool emu_serial_byte(struct emu_panel *panel, u64 now, u32 phase_ns, u8 byte)
{
	const u32 needed = BIT(EMU_VDD) | BIT(EMU_RESET) | BIT(EMU_CS);
	unsigned int i;

	if ((panel->levels & (needed | BIT(EMU_PSB))) != needed || panel->faults.absent)
		return false;

	for (i = 0; i < 8; i++)
		sample(panel, now + (2 * i + 1) * phase_ns, byte << i & 0x80);
	return true;
}
