/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An ST7920 from its instruction decoder inwards. It shares nothing with the
 * driver, and builds both in the kernel and in user space.
 */
#ifndef EMU_CHIP_H
#define EMU_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

/* A write is a byte, with this flag if RS was high. */
#define EMU_RS		0x100

enum emu_violation {
	EMU_BUSY_WRITE,
	EMU_NOT_READY,		/* without power, in reset, or too soon after either */
	EMU_DESELECTED,		/* the serial lines moved while CS was low */
	EMU_FRAMING,
	EMU_MODE_BITS,
	EMU_CONTENTION,
	EMU_PIN_TIMING,
	EMU_UNKNOWN,		/* nobody knows what a real chip does with this */
	EMU_VIOLATIONS
};

/* Where real chips may go either way, each power-on picks one. */
enum emu_quirk {
	EMU_COUNTS_ALL_NIBBLES	= BIT(0),	/* even those of 8-bit mode */
	EMU_ONE_MODE_BIT	= BIT(1),	/* of several, only one changes ... */
	EMU_WIDTH_BIT_LAST	= BIT(2),	/* ... and RE and G come before DL */
	EMU_DROPS_SCROLL	= BIT(3),	/* at RE=0 or SR=0 */
	EMU_OFF_HIDES_GRAPHICS	= BIT(4),
	EMU_HOME_UNSHIFTS	= BIT(5),
	EMU_GRAPHICS_SHIFT	= BIT(6),
	EMU_KEEPS_LONE_Y	= BIT(7),
	EMU_READS_AHEAD		= BIT(8),	/* the address counter leads while reading */
	EMU_COMMITS_EARLY	= BIT(9),	/* at the last data bit, before the padding */
};

enum emu_ram { EMU_DDRAM, EMU_CGRAM, EMU_GDRAM, EMU_ICONS, EMU_RAMS };

/* What was built. The rest of struct emu_chip is what it is doing. */
struct emu_model {
	u32 width, height;
	u32 write_ns, switch_ns;
	bool legacy;
	bool big5;
	bool look_alike;	/* a touch screen's firmware, which paints what it is sent */
	bool forgiving;		/* counts a write while busy, but still carries it out */
};

struct emu_modes {
	bool eight_bit, extended, graphics;
	bool display, underline, blink;
	bool decrement, entry_shift;
	bool scroll_selected, scroll_in_doubt;
	bool standby, asleep;
	u8 scroll, shift, reversed;

	u8 ram, line, word;	/* the address counter */
	bool low_byte_next;
	bool wrapped;		/* past the last word of a GDRAM line */
	bool addressed;		/* and no data since */
	bool reading;		/* the dummy read is done */
	bool y_pending, awaits_data;
	u8 pending_y;
	u32 writes_since_reset;
};

struct emu_chip {
	struct emu_model model;
	u32 quirks;
	u32 random;

	struct emu_modes modes;
	u16 ram[EMU_RAMS][64][16];
	u16 written[EMU_RAMS][64];	/* a bit for each word that is no longer random */

	u64 ready_at;
	u64 last_write_at;
	u64 last_read_at;
	u32 extra_busy_ns;
	u16 last_write;
	bool shows_noise;

	u64 noise_ns;			/* how long random RAM was in view */
	u32 writes;
	u32 ram_reads;
	u32 unheeded;			/* what a look-alike has ignored or mistaken */
	u32 hurried_homes;		/* writes too soon after a legacy chip's Home */
	u32 violations[EMU_VIOLATIONS];
	char first_violation[64];
};

void emu_flag(struct emu_chip *chip, enum emu_violation kind, const char *reason);
void emu_chip_forgive(struct emu_chip *chip);
void emu_chip_power_on(struct emu_chip *chip, u64 now);
void emu_chip_reset(struct emu_chip *chip, u64 now);
bool emu_chip_is_busy(const struct emu_chip *chip, u64 now, bool rs);
bool emu_chip_accepts(struct emu_chip *chip, u64 now, bool rs);
void emu_chip_write(struct emu_chip *chip, u64 now, u16 write, bool low_bits_float);
u8 emu_chip_start_read(struct emu_chip *chip, u64 now);
void emu_chip_finish_read(struct emu_chip *chip, u64 now);
u8 emu_chip_address(const struct emu_chip *chip);
bool emu_chip_shows_text(const struct emu_chip *chip);
bool emu_chip_shows_graphics(const struct emu_chip *chip);

#endif /* EMU_CHIP_H */
