// SPDX-License-Identifier: GPL-2.0-only
/* A panel of one controller or two, as the emulated hosts share it. */

#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/sched.h>

#include "device.h"

#define MIN_SLEEP_NS	1000

/* Tests set up the first controller, and the second is of the same make. */
void emu_device_match_second(struct emu_device *emu)
{
	struct emu_state *state = &emu->state;

	state->second.chip.model = state->panel.chip.model;
	state->second.chip.quirks = state->panel.chip.quirks;
	state->second.faults.lines = state->panel.faults.lines;
}

/* If the controller has taken a write since it counted @writes */
static void log_write(struct emu_device *emu, const struct emu_panel *panel, u32 writes)
{
	if (panel->chip.writes != writes && emu->logged < EMU_LOG_SIZE)
		emu->log[emu->logged++] = (struct emu_logged_write) {
			panel->chip.last_write_at,
			panel->chip.last_write | (panel == &emu->state.second ? EMU_SECOND : 0)
		};
}

bool emu_device_serial_byte(struct emu_device *emu, u64 now, u32 phase_ns, u8 byte)
{
	struct emu_panel *panel = &emu->state.panel;
	u32 writes = panel->chip.writes;

	if (emu->settings.fail_count || !emu_serial_byte(panel, now, phase_ns, byte))
		return false;

	log_write(emu, panel, writes);
	return true;
}

static void drive(struct emu_device *emu, struct emu_panel *panel, u64 now, enum emu_pin pin,
		  enum emu_drive how)
{
	u32 writes = panel->chip.writes;

	if (how == EMU_RELEASED)
		emu_release(panel, now, pin);
	else if (how == EMU_WEAKLY_HIGH)
		emu_pull_up(panel, now, pin);
	else
		emu_drive(panel, now, pin, how == EMU_HIGH);
	log_write(emu, panel, writes);
}

void emu_device_drive(struct emu_device *emu, u64 now, unsigned int pin, enum emu_drive how)
{
	struct emu_panel *first = &emu->state.panel, *second = &emu->state.second;

	if (pin != EMU_E2)
		drive(emu, first, now, pin, how);
	if (!second->wires)
		return;

	if (pin == EMU_E2) {
		emu_device_match_second(emu);
		drive(emu, second, now, EMU_E, how);
	} else if (pin != EMU_E) {
		drive(emu, second, now, pin, how);
	}
	if (emu_level(first, EMU_RW) && emu_level(first, EMU_E) && emu_level(second, EMU_E))
		emu_flag(&first->chip, EMU_CONTENTION, "both controllers drive the data lines");
}

/* An expander's eight pins change at once, in the worst order: E falls first, and rises last. */
void emu_device_set_port(struct emu_device *emu, u64 time, const u8 *pins,
			 const enum emu_drive *how)
{
	unsigned int turn, i;

	for (turn = 0; turn < 3; turn++) {
		for (i = 0; i < 8; i++) {
			bool strobe = pins[i] == EMU_E || pins[i] == EMU_E2;
			bool high = how[i] == EMU_HIGH || how[i] == EMU_WEAKLY_HIGH;

			if (pins[i] != EMU_NO_PIN && turn == (strobe ? 2 * high : 1))
				emu_device_drive(emu, time, pins[i], how[i]);
		}
	}
}

bool emu_device_sense(struct emu_device *emu, u64 now, unsigned int pin)
{
	struct emu_panel *second = &emu->state.second;

	if (pin == EMU_E2)
		return emu_level(second, EMU_E);
	if (pin <= EMU_DB7 && emu_level(second, EMU_E))
		return emu_sense(second, now, pin);
	return emu_sense(&emu->state.panel, now, pin);
}

void emu_device_power_cycle(struct emu_device *emu, u32 seed)
{
	u64 now = ktime_get_raw_ns();

	emu->state.panel.chip.random = seed;
	emu_panel_power_cycle(&emu->state.panel, now);
	if (emu->state.second.wires) {
		emu->state.second.chip.random = ~seed;
		emu_panel_power_cycle(&emu->state.second, now);
	}
}

/* As it was built, but for the levels of its pins, which are the host's */
void emu_device_renew(struct emu_device *emu)
{
	emu->settings = (struct emu_settings) { .clock_percent = 100 };
	emu->timer_ppm = EMU_PPM;
	emu->accesses = 0;
	emu->logged = 0;
	emu->state.transfers = 0;
	emu->state.failures = 0;

	emu_panel_renew(&emu->state.panel, &emu->built);
	emu_panel_renew(&emu->state.second, &emu->built);
	emu_device_power_cycle(emu, 0);
}

/* Those that only the driver under test takes, as before its first probe */
void emu_device_release_pins(struct emu_device *emu)
{
	u32 pins = emu->fallible | BIT(EMU_RESET) | BIT(EMU_PSB);

	emu_panel_float(&emu->state.panel, pins);
	emu_panel_float(&emu->state.second, pins);
}

/* With no edge: it rose with the supply. */
void emu_device_float_e_high(struct emu_device *emu)
{
	struct emu_panel *panels[] = { &emu->state.panel, &emu->state.second };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++) {
		panels[i]->levels |= panels[i]->wires & BIT(EMU_E);
		panels[i]->driven &= ~BIT(EMU_E);
	}
}

/* Once for each clock or access */
bool emu_device_fails(struct emu_device *emu)
{
	if (!emu->settings.fail_count)
		return false;
	if (emu->settings.fail_after) {
		emu->settings.fail_after--;
		return false;
	}

	emu->settings.fail_count--;
	emu->state.failures++;
	return true;
}

/* Hardware keeps real time, and timers NTP's. So each sleep measures their rate for the next. */
void emu_device_sleep_until(struct emu_device *emu, u64 time)
{
	u64 now;

	while ((now = ktime_get_raw_ns()) + MIN_SLEEP_NS < time) {
		ktime_t start = ktime_get();
		ktime_t end = start + div_u64((time - now) * emu->timer_ppm, EMU_PPM);

		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
		now = ktime_get_raw_ns() - now;
		emu->timer_ppm = div64_u64((ktime_get() - start) * EMU_PPM, now + 1);
	}
	while (ktime_get_raw_ns() < time)
		cpu_relax();
}

/* The panel that a controller's "pins" property names, or NULL if it has not probed */
struct emu_device *emu_device_of(struct device *controller)
{
	struct device_node *node = of_parse_phandle(controller->of_node, "pins", 0);
	struct platform_device *pdev = of_find_device_by_node(node);
	struct emu_device *emu = pdev ? platform_get_drvdata(pdev) : NULL;

	platform_device_put(pdev);
	of_node_put(node);
	return emu;
}
