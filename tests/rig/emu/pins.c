// SPDX-License-Identifier: GPL-2.0-only
/* The emulated panel's pins: straps, pull-ups, power and reset. */

#include <linux/string.h>

#include "pins.h"

#define RESET_PULSE_NS	10000

#define PULLED_UP	(GENMASK(EMU_DB7, EMU_DB0) | BIT(EMU_RS_PIN) | BIT(EMU_RW) | \
			 BIT(EMU_RESET) | BIT(EMU_PSB))

void emu_panel_init(struct emu_panel *panel, const struct emu_model *model, u32 wires)
{
	u32 straps = (PULLED_UP | BIT(EMU_VDD) | BIT(EMU_BACKLIGHT)) & ~BIT(EMU_RW);

	if (wires & BIT(EMU_SCLK))
		straps = (straps & ~BIT(EMU_PSB)) | BIT(EMU_CS);

	memset(panel, 0, sizeof(*panel));
	panel->chip.model = *model;
	panel->wires = wires;
	panel->levels = (PULLED_UP & wires) | (straps & ~wires);
}

/* Forgets everything but the wiring, and how the host holds the pins. */
void emu_panel_renew(struct emu_panel *panel, const struct emu_model *model)
{
	u32 driven = panel->driven, levels = panel->levels;

	emu_panel_init(panel, model, panel->wires);
	panel->driven = driven;
	panel->levels = levels;
}

/* Leaves @pins to the chip's pull-ups, with no edge. */
void emu_panel_float(struct emu_panel *panel, u32 pins)
{
	pins &= panel->wires;
	panel->driven &= ~pins;
	panel->levels = (panel->levels & ~pins) | (PULLED_UP & pins);
}

static void reset_interface(struct emu_panel *panel)
{
	memset(&panel->serial, 0, sizeof(panel->serial));
	memset(&panel->parallel, 0, sizeof(panel->parallel));
}

void emu_panel_power_cycle(struct emu_panel *panel, u64 now)
{
	emu_chip_power_on(&panel->chip, now);
	reset_interface(panel);
}

static void reset_edge(struct emu_panel *panel, u64 now, bool released)
{
	if (released) {
		emu_require_gap(panel, panel->changed_at[EMU_RESET], now, RESET_PULSE_NS,
				"reset pulse too short");
		panel->resets++;
	}
	emu_chip_reset(&panel->chip, now);
	reset_interface(panel);
}

static void bus_edge(struct emu_panel *panel, u64 now, enum emu_pin pin, bool level)
{
	bool clocks = level && (pin == EMU_E || (pin == EMU_SCLK && emu_level(panel, EMU_CS)));
	bool serial_pin = EMU_WIRES_SERIAL & BIT(pin);

	if (!emu_level(panel, EMU_VDD) || !emu_level(panel, EMU_RESET)) {
		if (clocks)
			emu_flag(&panel->chip, EMU_NOT_READY, "traffic without power, or in reset");
	} else if (serial_pin == emu_level(panel, EMU_PSB)) {
		if (clocks)
			emu_flag(&panel->chip, EMU_FRAMING, "PSB selects the other interface");
	} else if (serial_pin) {
		emu_serial_edge(panel, now, pin, level);
	} else {
		emu_parallel_edge(panel, now, pin, level);
	}
}

static void set_level(struct emu_panel *panel, u64 now, enum emu_pin pin, bool level)
{
	if (emu_level(panel, pin) == level)
		return;
	panel->levels ^= BIT(pin);

	if (pin == EMU_VDD) {
		panel->power_ons += level;
		emu_panel_power_cycle(panel, now);
	} else if (pin == EMU_RESET) {
		reset_edge(panel, now, level);
	} else if (pin < EMU_RESET && !panel->faults.absent) {
		bus_edge(panel, now, pin, level);
	}

	panel->changed_at[pin] = now;
	if (level)
		panel->rose_at[pin] = now;
}

/* Current would flow through the protection diodes, and half power the chip. */
static void check_feeding(struct emu_panel *panel)
{
	u32 high = panel->driven & panel->levels & GENMASK(EMU_PSB, 0);

	if (high)
		emu_flag(&panel->chip, EMU_NOT_READY, "a line is high into an unpowered chip");
	panel->fed_pins |= high;
}

void emu_drive(struct emu_panel *panel, u64 now, enum emu_pin pin, bool level)
{
	if (!(panel->wires & BIT(pin)))
		return;

	panel->driven |= BIT(pin);
	panel->charged = (panel->charged & ~BIT(pin)) | level << pin;
	set_level(panel, now, pin, level);
	if (pin <= EMU_E)
		emu_parallel_check_contention(panel);
	if (!emu_level(panel, EMU_VDD))
		check_feeding(panel);
}

/* High, but too weakly to fight the chip or to feed it */
void emu_pull_up(struct emu_panel *panel, u64 now, enum emu_pin pin)
{
	if (!(panel->wires & BIT(pin)))
		return;

	panel->driven &= ~BIT(pin);
	set_level(panel, now, pin, true);
	emu_parallel_check_contention(panel);
}

void emu_release(struct emu_panel *panel, u64 now, enum emu_pin pin)
{
	if (!(panel->wires & BIT(pin)))
		return;

	panel->driven &= ~BIT(pin);
	set_level(panel, now, pin, PULLED_UP & BIT(pin));
}

bool emu_sense(struct emu_panel *panel, u64 now, enum emu_pin pin)
{
	const struct emu_bad_lines *bad = &panel->faults.lines;

	if (pin > EMU_DB7 || (panel->driven & BIT(pin)))
		return emu_level(panel, pin);
	if ((bad->stuck_low | bad->stuck_high) & BIT(pin))
		return bad->stuck_high & BIT(pin);
	if (bad->open & BIT(pin))
		return bad->bias == EMU_KEEPS_CHARGE ? panel->charged & BIT(pin) : bad->bias;
	return !panel->faults.absent && emu_parallel_sense(panel, now, pin);
}
