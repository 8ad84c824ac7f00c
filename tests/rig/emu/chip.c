// SPDX-License-Identifier: GPL-2.0-only
/* The emulated controller's instructions, memories and execution times. */

#include <linux/string.h>

#include "chip.h"

#define POWER_ON_NS	40000000
/* The shortest wait that any driver is known to get away with */
#define RESET_NS	1000000
/* The datasheet's start-up flow waits longer after Clear, and after the writes before it. */
#define CLEAR_NS	10000000
#define START_NS	100000
#define START_WRITES	3
/* The manuals of the time give this for Home, and for Clear. */
#define LEGACY_HOME_NS	4600000

void emu_flag(struct emu_chip *chip, enum emu_violation kind, const char *reason)
{
	if (!chip->first_violation[0])
		strscpy(chip->first_violation, reason, sizeof(chip->first_violation));
	chip->violations[kind]++;
}

void emu_chip_forgive(struct emu_chip *chip)
{
	memset(chip->violations, 0, sizeof(chip->violations));
	chip->first_violation[0] = '\0';
	chip->noise_ns = 0;
	chip->hurried_homes = 0;
	chip->unheeded = 0;
}

static u16 next_random(struct emu_chip *chip)
{
	chip->random = chip->random * 1664525 + 1013904223;
	return chip->random >> 16;
}

void emu_chip_reset(struct emu_chip *chip, u64 now)
{
	chip->modes = (struct emu_modes) {
		.eight_bit = true,
		.scroll = chip->model.look_alike ? 0 : next_random(chip) % 64,
		.scroll_in_doubt = !chip->model.look_alike,
	};
	chip->shows_noise = false;
	if (chip->ready_at < now + RESET_NS)
		chip->ready_at = now + RESET_NS;
}

static void blank_ram(struct emu_chip *chip, enum emu_ram ram, u8 byte)
{
	memset(chip->ram[ram], byte, sizeof(chip->ram[ram]));
	memset(chip->written[ram], 0xff, sizeof(chip->written[ram]));
}

void emu_chip_power_on(struct emu_chip *chip, u64 now)
{
	unsigned int ram, i;

	for (ram = 0; ram < EMU_RAMS; ram++)
		for (i = 0; i < 64 * 16; i++)
			chip->ram[ram][i / 16][i % 16] = next_random(chip);
	memset(chip->written, 0, sizeof(chip->written));
	if (chip->model.look_alike) {
		blank_ram(chip, EMU_DDRAM, ' ');
		blank_ram(chip, EMU_GDRAM, 0);
	}

	chip->ready_at = now + POWER_ON_NS;
	emu_chip_reset(chip, now);
}

static void doubt_scroll(struct emu_chip *chip)
{
	if (!chip->modes.scroll)
		return;

	chip->modes.scroll_in_doubt = true;
	if (chip->quirks & EMU_DROPS_SCROLL)
		chip->modes.scroll = 0;
}

static void function_set(struct emu_chip *chip, u8 code, bool low_bits_float)
{
	struct emu_modes *modes = &chip->modes;
	bool width = modes->eight_bit != !!(code & 0x10);
	bool set = modes->extended != !!(code & 0x04);
	bool graphics = (code & 0x04) && modes->graphics != !!(code & 0x02);

	/* With four wires, 8-bit mode takes RE and G from the pull-ups, whatever the host does. */
	if (width + set + graphics > 1 && !low_bits_float)
		emu_flag(chip, EMU_MODE_BITS, "more than one of DL, RE and G changed");

	if (chip->quirks & EMU_ONE_MODE_BIT) {
		if (chip->quirks & EMU_WIDTH_BIT_LAST)
			width = width && !set && !graphics;
		set = set && !width;
		graphics = graphics && !set && !width;
	}

	modes->eight_bit ^= width;
	modes->extended ^= set;
	modes->graphics ^= graphics;
	if (!modes->extended)
		doubt_scroll(chip);
}

static void seek(struct emu_modes *modes, enum emu_ram ram, u8 line, u8 word)
{
	modes->ram = ram;
	modes->line = line;
	modes->word = word;
	modes->low_byte_next = false;
	modes->wrapped = false;
	modes->awaits_data = ram == EMU_GDRAM;
	modes->addressed = true;
	modes->reading = false;
}

static void shift_display(struct emu_chip *chip, bool left)
{
	emu_flag(chip, EMU_UNKNOWN, "display shift");
	chip->modes.shift = (chip->modes.shift + (left ? 1 : 15)) % 16;
}

static void step(struct emu_modes *modes, bool down)
{
	u8 address = modes->line * 16 + modes->word + (down ? -1 : 1);

	modes->word = address % 16;
	modes->wrapped = modes->ram == EMU_GDRAM && !modes->word;
	if (modes->ram == EMU_DDRAM || modes->ram == EMU_CGRAM)
		modes->line = address / 16 % 4;
}

static void home(struct emu_chip *chip)
{
	seek(&chip->modes, EMU_DDRAM, 0, 0);
	if (chip->quirks & EMU_HOME_UNSHIFTS)
		chip->modes.shift = 0;
}

static void clear(struct emu_chip *chip)
{
	blank_ram(chip, EMU_DDRAM, ' ');
	if (chip->model.look_alike)
		blank_ram(chip, EMU_GDRAM, 0);
	home(chip);
	chip->modes.decrement = false;
	chip->extra_busy_ns = CLEAR_NS;
}

static void basic_instruction(struct emu_chip *chip, u8 code)
{
	struct emu_modes *modes = &chip->modes;

	switch (code) {
	case 0x01:
		clear(chip);
		break;
	case 0x02 ... 0x03:
		home(chip);
		break;
	case 0x04 ... 0x07:
		modes->decrement = !(code & 2);
		modes->entry_shift = code & 1;
		break;
	case 0x08 ... 0x0f:
		modes->display = code & 4;
		modes->underline = code & 2;
		modes->blink = code & 1;
		break;
	case 0x10 ... 0x17:
		step(modes, !(code & 4));
		break;
	case 0x18 ... 0x1f:
		shift_display(chip, !(code & 4));
		break;
	case 0x40 ... 0x7f:
		if (modes->scroll_selected)
			emu_flag(chip, EMU_UNKNOWN, "CGRAM address with SR=1");
		else
			seek(modes, EMU_CGRAM, code >> 4 & 3, code & 15);
		break;
	case 0x80 ... 0xbf:
		seek(modes, EMU_DDRAM, code >> 4 & 3, code & 15);
		break;
	default:
		emu_flag(chip, EMU_UNKNOWN, "undefined basic instruction");
	}
}

/* The worst that is said to follow an unfinished access to GDRAM */
static void spill_word(struct emu_chip *chip, const char *reason)
{
	u16 place = next_random(chip);

	emu_flag(chip, EMU_UNKNOWN, reason);
	chip->ram[EMU_GDRAM][place / 16 % 64][place % 16] = next_random(chip);
}

static void gdram_address(struct emu_chip *chip, u8 value)
{
	struct emu_modes *modes = &chip->modes;

	if (value >= (modes->y_pending ? 16 : 64))
		emu_flag(chip, EMU_UNKNOWN, "GDRAM address out of range");

	if (modes->y_pending) {
		seek(modes, EMU_GDRAM, modes->pending_y, value % 16);
	} else {
		if (modes->awaits_data)
			spill_word(chip, "two GDRAM addresses with no data between");
		modes->pending_y = value % 64;
	}
	modes->y_pending = !modes->y_pending;
}

static void scroll_or_icon_address(struct emu_chip *chip, u8 value)
{
	if (chip->modes.scroll_selected) {
		chip->modes.scroll = value;
		chip->modes.scroll_in_doubt = false;
	} else if (chip->model.legacy && value < 16) {
		seek(&chip->modes, EMU_ICONS, 0, value);
	} else {
		emu_flag(chip, EMU_UNKNOWN, "icon address with no such icon RAM");
	}
}

static void extended_instruction(struct emu_chip *chip, u8 code)
{
	struct emu_modes *modes = &chip->modes;

	switch (code) {
	case 0x01:
		modes->standby = true;
		break;
	case 0x02 ... 0x03:
		modes->scroll_selected = code & 1;
		if (!modes->scroll_selected)
			doubt_scroll(chip);
		break;
	case 0x04 ... 0x07:
		emu_flag(chip, EMU_UNKNOWN, "reverse instruction");
		modes->reversed ^= BIT(code & 3);
		break;
	case 0x08 ... 0x0f:
		if (chip->model.legacy)
			modes->asleep = !(code & 4);
		else
			emu_flag(chip, EMU_UNKNOWN, "sleep instruction on a chip that has none");
		break;
	case 0x40 ... 0x7f:
		scroll_or_icon_address(chip, code & 0x3f);
		break;
	case 0x80 ... 0xff:
		gdram_address(chip, code & 0x7f);
		break;
	default:
		emu_flag(chip, EMU_UNKNOWN, "undefined extended instruction");
	}
}

/* A look-alike has no cursor, and of the extended set only the GDRAM address. */
static bool is_lacking(const struct emu_chip *chip, u8 code)
{
	if (!chip->model.look_alike)
		return false;
	return chip->modes.extended ? code < 0x80 : code >> 3 == 1 && (code & 3);
}

static void instruction(struct emu_chip *chip, u8 code, bool low_bits_float)
{
	struct emu_modes *modes = &chip->modes;

	if (modes->ram == EMU_GDRAM && modes->low_byte_next) {
		spill_word(chip, "half a GDRAM word");
		modes->low_byte_next = false;
	}
	if (modes->y_pending && !(modes->extended && code >= 0x80)) {
		spill_word(chip, "a GDRAM Y address with no X");
		modes->y_pending = chip->quirks & EMU_KEEPS_LONE_Y;
	}

	modes->standby = false;
	if (code >> 5 == 1)
		function_set(chip, code, low_bits_float);
	else if (is_lacking(chip, code))
		chip->unheeded++;
	else if (modes->extended)
		extended_instruction(chip, code);
	else
		basic_instruction(chip, code);
}

static bool is_character(const struct emu_model *model, u16 word)
{
	u8 first = word >> 8, second = word;

	if (!first)
		return second < 0x10;
	if (first < 0x80)
		return first >= 0x02 && second >= 0x02 && second < 0x80;
	if (model->big5)
		return word >= 0xa140 && word <= 0xd75f && second >= 0x40;
	return word >= 0xa1a0 && word <= 0xf7ff && second >= 0xa0;
}

static void access_ram(struct emu_chip *chip)
{
	struct emu_modes *modes = &chip->modes;

	if (modes->standby)
		emu_flag(chip, EMU_UNKNOWN, "data in standby");
	if (modes->y_pending)
		spill_word(chip, "data after a GDRAM Y address with no X");
	modes->y_pending = false;
	modes->awaits_data = false;
	modes->addressed = false;
}

/* Where a look-alike puts a byte of data, or NULL. It has only what is in view. */
static u16 *look_alike_word(struct emu_chip *chip)
{
	const struct emu_modes *modes = &chip->modes;
	unsigned int line = modes->line, word = modes->word;

	if (modes->ram == EMU_GDRAM) {
		if (modes->wrapped)
			emu_flag(chip, EMU_UNKNOWN, "data past the end of a look-alike's line");
		chip->unheeded += !modes->graphics || line >= 32;
		if (!modes->graphics)
			return NULL;
		word ^= line / 32 * 8;
		line %= 32;
	} else if (modes->ram == EMU_DDRAM) {
		chip->unheeded += line >= 2;
		line %= 2;
	}
	return &chip->ram[modes->ram][line][word];
}

static void take_byte(struct emu_chip *chip, u8 byte)
{
	struct emu_modes *modes = &chip->modes;
	u16 *word = &chip->ram[modes->ram][modes->line][modes->word], dropped = 0;

	if (chip->model.look_alike)
		word = look_alike_word(chip) ?: &dropped;

	if (modes->reading)
		emu_flag(chip, EMU_UNKNOWN, "a write after a read, with no address between");
	modes->reading = false;
	access_ram(chip);

	modes->low_byte_next = !modes->low_byte_next;
	if (modes->low_byte_next) {
		*word = byte << 8 | (*word & 0xff);
		return;
	}

	*word = (*word & 0xff00) | byte;
	chip->written[modes->ram][modes->line] |= BIT(modes->word);
	if (modes->ram == EMU_DDRAM && !is_character(&chip->model, *word))
		emu_flag(chip, EMU_UNKNOWN, "a DDRAM word that is no character");
	if (modes->ram == EMU_DDRAM && chip->model.look_alike && *word >= 0x8000) {
		chip->unheeded++;
		*word = 0x2020;
	}
	if (modes->ram == EMU_DDRAM && modes->entry_shift)
		shift_display(chip, !modes->decrement);
	step(modes, modes->decrement);
}

bool emu_chip_shows_text(const struct emu_chip *chip)
{
	if (chip->model.look_alike)
		return true;
	return chip->modes.display && !chip->modes.standby && !chip->modes.asleep;
}

bool emu_chip_shows_graphics(const struct emu_chip *chip)
{
	if (chip->model.look_alike)
		return true;
	return chip->modes.graphics && !chip->modes.standby && !chip->modes.asleep &&
	       (chip->modes.display || !(chip->quirks & EMU_OFF_HIDES_GRAPHICS));
}

static bool shows_random_ram(const struct emu_chip *chip)
{
	u16 wired = BIT((chip->model.width + 15) / 16) - 1, written = 0xffff;
	bool graphics = emu_chip_shows_graphics(chip), text = emu_chip_shows_text(chip);
	unsigned int scan;

	if (chip->model.height > 32)
		wired |= wired << 8;

	for (scan = 0; scan < 32; scan++) {
		unsigned int line = (scan + chip->modes.scroll) % 64;

		if (graphics)
			written &= chip->written[EMU_GDRAM][line];
		if (text)
			written &= chip->written[EMU_DDRAM][line / 16];
	}
	return wired & ~written;
}

bool emu_chip_is_busy(const struct emu_chip *chip, u64 now, bool rs)
{
	bool switches = rs != !!(chip->last_write & EMU_RS);

	return now < chip->last_write_at + chip->extra_busy_ns ||
	       now < chip->last_write_at + chip->model.write_ns ||
	       now < chip->last_read_at + chip->model.write_ns ||
	       (switches && now < chip->last_write_at + chip->model.switch_ns);
}

/* There is no input buffer: what arrives too soon is lost. */
bool emu_chip_accepts(struct emu_chip *chip, u64 now, bool rs)
{
	if (now < chip->ready_at)
		emu_flag(chip, EMU_NOT_READY, "a write too soon after power-on or reset");
	else if (emu_chip_is_busy(chip, now, rs))
		emu_flag(chip, EMU_BUSY_WRITE, "a write while busy");
	else
		return true;
	return chip->model.forgiving;
}

void emu_chip_write(struct emu_chip *chip, u64 now, u16 write, bool low_bits_float)
{
	if (chip->model.legacy && !chip->modes.extended && chip->last_write >> 1 == 1 &&
	    now < chip->last_write_at + LEGACY_HOME_NS) {
		emu_flag(chip, EMU_BUSY_WRITE, "a write too soon after a legacy chip's Home");
		chip->hurried_homes++;
	}
	if (chip->shows_noise)
		chip->noise_ns += now - chip->last_write_at;
	chip->last_write_at = now;
	chip->last_write = write;
	chip->writes++;
	chip->extra_busy_ns = chip->modes.writes_since_reset++ < START_WRITES ? START_NS : 0;

	if (write & EMU_RS)
		take_byte(chip, write);
	else
		instruction(chip, write, low_bits_float);

	/* More data can only end noise, never start it. */
	if (chip->shows_noise || !(write & EMU_RS))
		chip->shows_noise = shows_random_ram(chip);
}

/* Returns what the chip drives for a read of RAM. The first after an address is a dummy. */
u8 emu_chip_start_read(struct emu_chip *chip, u64 now)
{
	const struct emu_modes *modes = &chip->modes;
	u16 word = chip->ram[modes->ram][modes->line][modes->word];

	if (now < chip->ready_at || emu_chip_is_busy(chip, now, true)) {
		emu_flag(chip, EMU_BUSY_WRITE, "a read of RAM while busy");
		return next_random(chip);
	}
	if (!modes->reading)
		return next_random(chip);
	return modes->low_byte_next ? word : word >> 8;
}

void emu_chip_finish_read(struct emu_chip *chip, u64 now)
{
	struct emu_modes *modes = &chip->modes;

	if (!modes->reading && !modes->addressed)
		emu_flag(chip, EMU_UNKNOWN, "a read with no address just before it");
	access_ram(chip);
	chip->last_read_at = now;
	chip->ram_reads++;

	if (modes->reading && modes->low_byte_next)
		step(modes, modes->decrement);
	modes->low_byte_next = modes->reading && !modes->low_byte_next;
	modes->reading = true;
}

u8 emu_chip_address(const struct emu_chip *chip)
{
	struct emu_modes modes = chip->modes;

	if (modes.reading && (chip->quirks & EMU_READS_AHEAD))
		step(&modes, modes.decrement);
	return modes.line % 4 * 16 + modes.word;
}
