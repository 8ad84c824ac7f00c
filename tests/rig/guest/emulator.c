// SPDX-License-Identifier: GPL-2.0-only

#include "rig/support/check.h"
#include "emulator.h"
#include "system.h"

static const char *path_of(const char *name, const char *file)
{
	return format("/sys/kernel/debug/" EMU_DEBUGFS "/pins-%s/%s", name, file);
}

void emu_set(const char *name, const char *file, u64 value)
{
	write_file(path_of(name, file), format("%llu", value));
}

void emu_set_pace(const char *name, u32 write_ns, u32 switch_ns)
{
	emu_set(name, "write_ns", write_ns);
	emu_set(name, "switch_ns", switch_ns);
}

const struct emu_state *emu_state(const char *name)
{
	static struct emu_state state;

	if (read_bytes(path_of(name, "state"), &state, sizeof(state)) != sizeof(state))
		fail("the emulator's state has another size than this program expects");
	return &state;
}

const struct emu_log *emu_log(const char *name)
{
	static struct emu_log log;

	log.count = read_bytes(path_of(name, "log"), log.writes, sizeof(log.writes)) /
		    sizeof(log.writes[0]);
	if (log.count == EMU_LOG_SIZE)
		fail("the emulator's log is full");
	return &log;
}

/* A picture's Y address may look the same, but no data follows that. */
unsigned int emu_find_text(const struct emu_log *log, u8 address)
{
	for (unsigned int i = 0; i + 1 < log->count; i++)
		if (log->writes[i].write == (0x80 | address) && (log->writes[i + 1].write & EMU_RS))
			return i && !(log->writes[i - 1].write & EMU_RS) ? i - 1 : i;
	fail("no text was sent to address %#x", address);
}

unsigned int emu_data_lines(const char *name)
{
	return hweight16(emu_state(name)->panel.wires & GENMASK(EMU_DB7, EMU_DB0));
}

unsigned int emu_height(const char *name)
{
	const struct emu_state *state = emu_state(name);

	return state->panel.chip.model.height * (state->second.wires ? 2 : 1);
}

void emu_glass(const char *name, struct glass *glass, bool blink_phase)
{
	const struct emu_state *state = emu_state(name);
	static struct glass lower;

	glass_render(glass, &state->panel.chip, blink_phase);
	if (!state->second.wires)
		return;

	glass_render(&lower, &state->second.chip, blink_phase);
	memcpy(glass->dots[glass->height], lower.dots, lower.height * sizeof(lower.dots[0]));
	glass->height += lower.height;
}

const char *emu_objection(const char *name)
{
	const struct emu_state *state = emu_state(name);
	const char *objection = glass_objection(&state->panel.chip);

	if (objection || !state->second.wires)
		return objection;
	return glass_objection(&state->second.chip);
}
