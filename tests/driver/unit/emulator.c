// SPDX-License-Identifier: GPL-2.0-only
/* Each of the emulator's checks can fire, and stays quiet for the legal thing next to it. */

#include "rig/emu/pins.h"
#include "rig/support/glass.h"
#include "rig/tap.h"

#define US	1000
#define MS	(1000 * US)
#define DATA	EMU_RS
#define END	0xffff

static struct emu_panel panel;
static struct emu_chip *const chip = &panel.chip;
static u64 now;
static u32 phase_ns = 500;

static void drive(enum emu_pin pin, bool level, u32 then_ns)
{
	emu_drive(&panel, now, pin, level);
	now += then_ns;
}

static void clock_bits(u32 bits, unsigned int count)
{
	while (count--) {
		drive(EMU_SID, bits >> count & 1, phase_ns);
		drive(EMU_SCLK, 1, phase_ns);
		drive(EMU_SCLK, 0, 0);
	}
}

static void present(u16 write)
{
	for (enum emu_pin pin = EMU_DB0; pin <= EMU_RS_PIN; pin++)
		drive(pin, write & BIT(pin), 0);
}

static void strobe(u16 write)
{
	present(write);
	now += 100;
	drive(EMU_E, 1, 400);
	drive(EMU_E, 0, 1500);
}

/* The write arrives @gap_ns after the one before it. */
static void send_after(u32 gap_ns, u16 write)
{
	if (panel.wires & BIT(EMU_SCLK)) {
		now += gap_ns - 48 * phase_ns;
		clock_bits((write & DATA ? 0xfa : 0xf8) << 16 | (write & 0xf0) << 8 |
			   (write & 0x0f) << 4, 24);
	} else {
		now += gap_ns - 2000;
		strobe(write);
	}
}

static void send_list(const u16 *writes)
{
	for (; *writes != END; writes++)
		send_after(chip->modes.writes_since_reset > 3 ? 72 * US : 100 * US, *writes);
}

#define SEND(...)	send_list((const u16[]){ __VA_ARGS__, END })

static void power_on(u32 wires)
{
	const struct emu_model model = { 128, 64, 72 * US, 72 * US };

	emu_panel_init(&panel, &model, wires);
	now = MS;
	emu_panel_power_cycle(&panel, now);
	drive(EMU_CS, 1, 0);
	drive(EMU_RW, 0, US);
}

static void start(u32 wires)
{
	power_on(wires);
	now += 40 * MS;
	SEND(0x30, 0x30, 0x08, 0x01);
	now += 10 * MS;
	SEND(0x06, 0x0c, 0x34, 0x03, 0x40, 0x02, 0x30);
}

static void expect_quiet(void)
{
	if (chip->first_violation[0])
		fail("unexpected violation: %s", chip->first_violation);
}

static void expect_violation(enum emu_violation kind, const char *reason)
{
	if (!chip->violations[kind] || !strstr(chip->first_violation, reason))
		fail("expected '%s', got '%s'", reason, chip->first_violation);
	emu_chip_forgive(chip);
}

static bool dot(unsigned int x, unsigned int y)
{
	static struct glass glass;

	glass_render(&glass, chip, false);
	return glass.dots[y][x];
}

TEST(ram_is_random_and_showing_it_is_noticed)
{
	unsigned int lit = 0;

	start(EMU_WIRES_SERIAL);
	ASSERT_EQ(0, chip->noise_ns);
	SEND(0x34, 0x36, 0x36);
	ASSERT_EQ(72 * US, chip->noise_ns);
	for (unsigned int x = 0; x < 128; x++)
		lit += dot(x, 0);
	ASSERT_TRUE(lit > 32 && lit < 96);
}

TEST(the_panel_is_folded_and_each_half_scrolls_alone)
{
	start(EMU_WIRES_8BIT);
	memset(chip->ram[EMU_GDRAM], 0, sizeof(chip->ram[EMU_GDRAM]));
	SEND(0x34, 0x36, 0x85, 0x8f, DATA | 0x00, DATA | 0x01, DATA | 0x80, DATA | 0x00);
	ASSERT_TRUE(dot(127, 37));
	ASSERT_TRUE(dot(0, 5));

	SEND(0x03, 0x40 | 5);
	ASSERT_TRUE(dot(127, 32) && dot(0, 0));
	SEND(0x40 | 6);
	ASSERT_FALSE(dot(127, 31) || dot(0, 63));
	expect_quiet();
}

TEST(text_is_xored_with_graphics)
{
	start(EMU_WIRES_SERIAL);
	memset(chip->ram[EMU_GDRAM], 0xff, sizeof(chip->ram[EMU_GDRAM]));
	SEND(0x50, DATA | 0x80, DATA | 0x00, 0x88, DATA | 0x00, DATA | 0x02);
	ASSERT_TRUE(dot(0, 32) && !dot(1, 32));
	SEND(0x34, 0x36);
	ASSERT_TRUE(!dot(0, 32) && dot(1, 32));
	expect_quiet();
}

TEST(a_write_while_busy_is_lost)
{
	const u32 wirings[] = { EMU_WIRES_SERIAL, EMU_WIRES_8BIT };

	for (unsigned int i = 0; i < ARRAY_SIZE(wirings); i++) {
		start(wirings[i]);
		send_after(72 * US, 0x85);
		expect_quiet();
		send_after(72 * US - 1, 0x86);
		expect_violation(EMU_BUSY_WRITE, "busy");
		ASSERT_EQ(5, emu_chip_address(chip));
	}
}

TEST(clear_and_a_change_of_rs_take_longer)
{
	start(EMU_WIRES_8BIT);
	chip->model.write_ns = 20 * US;
	chip->model.switch_ns = 45 * US;
	send_after(20 * US, 0x80);
	expect_quiet();
	send_after(44 * US, DATA | 'a');
	expect_violation(EMU_BUSY_WRITE, "busy");

	SEND(0x01);
	send_after(9 * MS, 0x06);
	expect_violation(EMU_BUSY_WRITE, "busy");
}

TEST(power_and_reset_take_time)
{
	power_on(EMU_WIRES_8BIT | BIT(EMU_RESET));
	send_after(39 * MS, 0x30);
	expect_violation(EMU_NOT_READY, "too soon");

	send_after(2 * MS, 0x30);
	send_after(99 * US, 0x30);
	expect_violation(EMU_BUSY_WRITE, "busy");

	drive(EMU_RESET, 0, 0);
	strobe(0x30);
	expect_violation(EMU_NOT_READY, "in reset");
	drive(EMU_RESET, 1, 0);
	expect_violation(EMU_PIN_TIMING, "reset pulse");
}

TEST(psb_must_suit_the_bus)
{
	power_on(EMU_WIRES_SERIAL | BIT(EMU_PSB));
	send_after(50 * MS, 0x30);
	expect_violation(EMU_FRAMING, "PSB");
}

TEST(the_serial_lines_must_rest_while_cs_is_low)
{
	start(EMU_WIRES_SERIAL);
	drive(EMU_CS, 0, US);
	expect_quiet();
	drive(EMU_SCLK, 1, US);
	expect_violation(EMU_DESELECTED, "CS was low");
	drive(EMU_SID, 1, US);
	expect_violation(EMU_DESELECTED, "CS was low");
}

TEST(bad_framing)
{
	const struct {
		u32 bits, count;
		enum emu_violation kind;
		const char *reason;
	} cases[] = {
		{ 0xf83100, 24, EMU_FRAMING, "padding" },
		{ 0xf830f8, 24, EMU_FRAMING, "middle of a byte" },
		{ 0xf9, 8, EMU_FRAMING, "end in 0" },
		{ 0xfc, 8, EMU_UNKNOWN, "serial read" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		start(EMU_WIRES_SERIAL);
		now += MS;
		clock_bits(cases[i].bits, cases[i].count);
		expect_violation(cases[i].kind, cases[i].reason);
	}

	start(EMU_WIRES_SERIAL);
	clock_bits(0xf830, 16);
	drive(EMU_CS, 0, US);
	expect_violation(EMU_FRAMING, "CS fell");
	drive(EMU_CS, 1, US);
	clock_bits(0x3000, 16);
	expect_violation(EMU_FRAMING, "before any sync");
}

TEST(serial_timing)
{
	start(EMU_WIRES_SERIAL);
	phase_ns = 300;
	SEND(0x30);
	expect_quiet();
	phase_ns = 299;
	SEND(0x30);
	expect_violation(EMU_PIN_TIMING, "SCLK too fast");

	now += US;
	drive(EMU_SID, 1, 39);
	drive(EMU_SCLK, 1, 39);
	expect_violation(EMU_PIN_TIMING, "SID setup");
	drive(EMU_SID, 0, 0);
	expect_violation(EMU_PIN_TIMING, "SID hold");
	drive(EMU_CS, 0, 0);
	expect_violation(EMU_PIN_TIMING, "CS hold");
}

TEST(parallel_timing)
{
	start(EMU_WIRES_8BIT);
	now += MS;
	drive(EMU_E, 1, 159);
	drive(EMU_E, 0, 19);
	expect_violation(EMU_PIN_TIMING, "pulse too short");
	drive(EMU_DB0, 1, 1600);
	expect_violation(EMU_PIN_TIMING, "hold");
	drive(EMU_E, 1, MS);
	expect_violation(EMU_PIN_TIMING, "cycle");
	drive(EMU_RS_PIN, 1, US);
	expect_violation(EMU_PIN_TIMING, "moved while E");
	drive(EMU_DB0, 0, 39);
	drive(EMU_E, 0, MS);
	expect_violation(EMU_PIN_TIMING, "data setup");
	drive(EMU_RS_PIN, 0, 9);
	drive(EMU_E, 1, 0);
	expect_violation(EMU_PIN_TIMING, "RS setup");
}

TEST(reading_the_busy_flag)
{
	start(EMU_WIRES_8BIT | BIT(EMU_RW));
	drive(EMU_RW, 1, 100);
	drive(EMU_E, 1, 400);
	expect_violation(EMU_CONTENTION, "both drive");
	drive(EMU_E, 0, 1500);

	for (enum emu_pin pin = EMU_DB0; pin <= EMU_DB7; pin++)
		emu_release(&panel, now, pin);
	drive(EMU_E, 1, 259);
	emu_sense(&panel, now, EMU_DB7);
	expect_violation(EMU_PIN_TIMING, "too early");
	ASSERT_TRUE(emu_sense(&panel, now += 100, EMU_DB7));
	drive(EMU_E, 0, 72 * US);
	drive(EMU_E, 1, 400);
	ASSERT_FALSE(emu_sense(&panel, now, EMU_DB7));
	expect_quiet();
}

static u8 read_after(u32 gap_ns, bool ram)
{
	u8 byte = 0;

	for (enum emu_pin pin = EMU_DB0; pin <= EMU_DB7; pin++)
		emu_release(&panel, now, pin);
	drive(EMU_RS_PIN, ram, 0);
	drive(EMU_RW, 1, gap_ns);
	drive(EMU_E, 1, 400);
	for (enum emu_pin pin = EMU_DB0; pin <= EMU_DB7; pin++)
		byte |= emu_sense(&panel, now, pin) << pin;
	drive(EMU_E, 0, 100);
	drive(EMU_RW, 0, 0);
	return byte;
}

static u8 read_ram(void)
{
	return read_after(72 * US, true);
}

TEST(reading_ram_takes_an_address_a_dummy_and_time)
{
	for (u32 ahead = 0; ahead < 2; ahead++) {
		start(EMU_WIRES_8BIT | BIT(EMU_RW));
		chip->quirks = ahead * EMU_READS_AHEAD;
		SEND(0x83, DATA | 'a', DATA | 'b', DATA | 'c', DATA | 'd', 0x83);
		read_ram();
		for (u8 letter = 'a'; letter <= 'd'; letter++)
			ASSERT_EQ(letter, read_ram());
		ASSERT_EQ(5 + ahead, read_after(72 * US, false));
		expect_quiet();
	}

	SEND(DATA | 'e', DATA | 'f');
	expect_violation(EMU_UNKNOWN, "a write after a read");
	read_ram();
	expect_violation(EMU_UNKNOWN, "no address");
	read_after(71 * US, true);
	expect_violation(EMU_BUSY_WRITE, "read of RAM while busy");
}

TEST(in_4_bit_mode_nothing_drives_db0_to_db3)
{
	start(EMU_WIRES_8BIT | BIT(EMU_RW));
	SEND(0x92);
	ASSERT_EQ(0x12, read_after(72 * US, false));
	SEND(0x20);
	ASSERT_EQ(0x1f, read_after(72 * US, false));
	ASSERT_EQ(0x2f, read_after(72 * US, false));
}

TEST(a_bad_line_spoils_writes_and_reads)
{
	struct emu_bad_lines *bad = &panel.faults.lines;

	start(EMU_WIRES_8BIT | BIT(EMU_RW));
	*bad = (struct emu_bad_lines) { .stuck_low = 0x01, .stuck_high = 0x02, .open = 0x04 };
	SEND(0x81);
	ASSERT_EQ(0x06, emu_chip_address(chip));
	ASSERT_EQ(0x02, read_after(72 * US, false));
	bad->bias = EMU_PULLED_UP;
	ASSERT_EQ(0x06, read_after(72 * US, false));

	bad->bias = EMU_KEEPS_CHARGE;
	ASSERT_EQ(0x02, read_after(72 * US, false));
	SEND(0x84);
	ASSERT_EQ(0x06, read_after(72 * US, false));
}

TEST(a_legacy_chip_is_slow_to_go_home)
{
	start(EMU_WIRES_8BIT);
	SEND(0x02, 0x80);
	chip->model.legacy = true;
	SEND(0x02);
	send_after(4600 * US, 0x02);
	expect_quiet();
	send_after(4599 * US, 0x80);
	expect_violation(EMU_BUSY_WRITE, "Home");
}

TEST(a_look_alike_ignores_or_mistakes_what_it_lacks)
{
	start(EMU_WIRES_8BIT);
	chip->model.look_alike = true;
	chip->ram[EMU_GDRAM][0][15] = 0;
	SEND(0xa0, DATA | 'o', DATA | 'k', DATA | 0xb0, DATA | 0xa1);
	ASSERT_EQ('o' << 8 | 'k', chip->ram[EMU_DDRAM][0][0]);
	ASSERT_EQ(0x2020, chip->ram[EMU_DDRAM][0][1]);

	SEND(0x34, 0x03, 0x45, 0x80, 0x8f, DATA | 1, DATA | 2, 0x01);
	ASSERT_EQ(0, chip->ram[EMU_GDRAM][0][15]);
	ASSERT_FALSE(chip->modes.scroll_selected || chip->modes.standby);

	SEND(0x36, 0x80, 0x8f, DATA | 1, DATA | 2);
	ASSERT_EQ(0x0102, chip->ram[EMU_GDRAM][0][15]);
	expect_quiet();
	SEND(DATA | 3);
	expect_violation(EMU_UNKNOWN, "past the end");
}

TEST(no_line_may_feed_an_unpowered_chip)
{
	power_on(EMU_WIRES_8BIT | BIT(EMU_VDD));
	emu_pull_up(&panel, now, EMU_DB7);
	drive(EMU_VDD, 1, US);
	drive(EMU_DB0, 1, US);
	expect_quiet();
	drive(EMU_VDD, 0, US);
	expect_violation(EMU_NOT_READY, "unpowered");
	ASSERT_EQ(BIT(EMU_DB0), panel.fed_pins);
}

TEST(one_mode_bit_at_a_time)
{
	start(EMU_WIRES_SERIAL);
	SEND(0x34, 0x36, 0x32, 0x30, 0x36, 0x34, 0x30);
	expect_quiet();
	chip->quirks = EMU_ONE_MODE_BIT;
	SEND(0x36);
	expect_violation(EMU_MODE_BITS, "more than one");
	ASSERT_FALSE(chip->modes.graphics);
	SEND(0x20);
	expect_violation(EMU_MODE_BITS, "more than one");
}

TEST(the_two_theories_of_nibbles)
{
	for (u32 quirks = 0; quirks <= EMU_COUNTS_ALL_NIBBLES; quirks++) {
		power_on(EMU_WIRES_4BIT);
		chip->quirks = quirks;
		now += 40 * MS;
		SEND(0x30, 0x30, 0x20);
		ASSERT_FALSE(chip->modes.eight_bit);
		ASSERT_EQ(quirks, panel.parallel.low_nibble_next);
	}
}

TEST(what_nobody_knows)
{
	const struct {
		u16 writes[8];
		const char *reason;
	} cases[] = {
		{ { 0x34, 0x80, 0x34, END }, "with no X" },
		{ { 0x34, 0x80, DATA, END }, "data after" },
		{ { 0x34, 0x80, 0x80, DATA, 0x34, END }, "half a GDRAM word" },
		{ { 0x34, 0x80, 0x80, 0x81, END }, "no data between" },
		{ { 0x34, 0xc0, END }, "out of range" },
		{ { 0x34, 0x80, 0x90, END }, "out of range" },
		{ { 0x34, 0x04, END }, "reverse" },
		{ { 0x34, 0x08, END }, "sleep" },
		{ { 0x34, 0x40, END }, "icon" },
		{ { 0x34, 0x10, END }, "undefined" },
		{ { 0x34, 0x01, DATA, END }, "standby" },
		{ { 0x34, 0x03, 0x30, 0x40, END }, "SR=1" },
		{ { 0x18, END }, "shift" },
		{ { 0xc0, END }, "undefined" },
		{ { 0x80, DATA | 0x90, DATA | 0xa1, END }, "no character" },
		{ { 0x80, DATA | 'a', DATA | 0xb0, END }, "no character" },
		{ { 0x80, DATA | 0x01, DATA | 'a', END }, "no character" },
		{ { 0x80, DATA | 0x00, DATA | 0x10, END }, "no character" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		start(EMU_WIRES_SERIAL);
		send_list(cases[i].writes);
		expect_violation(EMU_UNKNOWN, cases[i].reason);
	}
}

TEST(a_glass_that_rests_on_an_unknown_is_refused)
{
	start(EMU_WIRES_SERIAL);
	SEND(0x34, 0x36, 0x03, 0x41);
	ASSERT_EQ(NULL, glass_objection(chip));
	SEND(0x32);
	ASSERT_NE(NULL, strstr(glass_objection(chip), "scroll"));
	SEND(0x08);
	ASSERT_NE(NULL, strstr(glass_objection(chip), "display off"));
	SEND(0x36, 0x01);
	ASSERT_NE(NULL, strstr(glass_objection(chip), "standby"));
}
