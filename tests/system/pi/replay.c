// SPDX-License-Identifier: GPL-2.0-only
/*
 * replay CORE-HZ SIGNAL=GPIO... <TRACE
 *
 * Wires an emulated panel to a Raspberry Pi's header, and plays QEMU's trace of
 * the Pi's register writes to it. A form feed on the Pi's console saves the glass
 * as the next of 1.pbm, 2.pbm and so on, and prints how many SPI transfers there
 * were since the last. So does the end of the trace. Fails if any of the controller's
 * rules is broken.
 *
 * The trace has no times. Within an SPI transfer they follow from the clock
 * divider, and everywhere else the chip gets all the time that it could need.
 */

#include <stdlib.h>

#include "rig/emu/pins.h"
#include "rig/support/check.h"
#include "rig/support/glass.h"

#define PERIPHERAL(address)	((address) & 0xffffff)
#define GPIO_FUNCTIONS		0x200000	/* ten pins to a register */
#define GPIO_SET		0x20001c
#define GPIO_CLEAR		0x200028
#define UART_DATA		0x201000
#define SPI_FIFO		0x204004
#define SPI_DIVIDER		0x204008

#define GPIOS			30
#define SPI_MOSI		10
#define SPI_SCLK		11

#define DATASHEET_NS		72000
#define AMPLE_NS		50000000
#define NSEC_PER_SEC		1000000000ULL

enum pin_function { INPUT = 0, OUTPUT = 1, ALT0 = 4 };

static const char *const signal_names[] = {
	"db0", "db1", "db2", "db3", "db4", "db5", "db6", "db7",
	[EMU_RS_PIN] = "rs", [EMU_E] = "en",
	[EMU_CS] = "cs", [EMU_SID] = "sid", [EMU_SCLK] = "sclk",
	[EMU_RESET] = "reset-gpio", [EMU_VDD] = "vdd",
};

static struct {
	bool wired;
	enum emu_pin signal;
	enum pin_function function;
	bool latch;
} gpios[GPIOS];

static struct emu_panel panel;
static u64 now, core_hz, half_clock_ns;
static unsigned int transfers;

static void drive(unsigned int gpio, enum pin_function from, bool level)
{
	if (gpios[gpio].wired && gpios[gpio].function == from)
		emu_drive(&panel, now, gpios[gpio].signal, level);
}

static void set_functions(unsigned int first, u32 value)
{
	for (unsigned int gpio = first; gpio < first + 10 && gpio < GPIOS; gpio++) {
		gpios[gpio].function = value >> 3 * (gpio - first) & 7;
		if (gpios[gpio].wired && gpios[gpio].function == INPUT)
			emu_release(&panel, now, gpios[gpio].signal);
		drive(gpio, OUTPUT, gpios[gpio].latch);
	}
}

static void set_latches(u32 mask, bool level)
{
	for (unsigned int gpio = 0; gpio < GPIOS; gpio++) {
		if (!(mask & BIT(gpio)))
			continue;
		if (gpios[gpio].wired)
			now += AMPLE_NS;
		gpios[gpio].latch = level;
		drive(gpio, OUTPUT, level);
	}
}

/* In mode 0, and with no rest after the byte, as with DMA */
static void shift_out(u8 byte)
{
	for (int bit = 7; bit >= 0; bit--) {
		drive(SPI_MOSI, ALT0, byte & BIT(bit));
		now += half_clock_ns;
		drive(SPI_SCLK, ALT0, 1);
		now += half_clock_ns;
		drive(SPI_SCLK, ALT0, 0);
	}
}

static void save_glass(void)
{
	const char *objection = glass_objection(&panel.chip);
	static struct glass glass;
	static unsigned int saved;
	FILE *file = fopen(format("%u.pbm", ++saved), "w");

	if (!file)
		fail("cannot write %u.pbm", saved);
	glass_render(&glass, &panel.chip, false);
	glass_write_pbm(&glass, file);
	fclose(file);
	if (objection)
		fail("at %u.pbm: %s", saved, objection);

	printf("%u\n", transfers);
	transfers = 0;
}

static void write_register(u32 address, u32 value)
{
	switch (address) {
	case GPIO_FUNCTIONS ... GPIO_FUNCTIONS + 8:
		now += AMPLE_NS;
		set_functions((address - GPIO_FUNCTIONS) / 4 * 10, value);
		break;
	case GPIO_SET:
	case GPIO_CLEAR:
		set_latches(value, address == GPIO_SET);
		break;
	case SPI_DIVIDER:
		/* Linux sets it once for each transfer. */
		half_clock_ns = DIV_ROUND_UP((value ?: 0x10000) * NSEC_PER_SEC, 2 * core_hz);
		transfers++;
		break;
	case SPI_FIFO:
		shift_out(value);
		break;
	case UART_DATA:
		if (value == '\f')
			save_glass();
		break;
	}
}

/* Returns the signal's bit. */
static u32 wire(const char *argument)
{
	unsigned int gpio;
	char name[16];

	if (sscanf(argument, "%15[^=]=%u", name, &gpio) != 2 || gpio >= GPIOS)
		fail("'%s' is not SIGNAL=GPIO", argument);

	for (enum emu_pin signal = 0; signal < ARRAY_SIZE(signal_names); signal++) {
		if (signal_names[signal] && !strcmp(name, signal_names[signal])) {
			gpios[gpio].wired = true;
			gpios[gpio].signal = signal;
			return BIT(signal);
		}
	}
	fail("there is no signal '%s'", name);
}

int main(int argc, char **argv)
{
	const struct emu_model model = { 128, 64, DATASHEET_NS, DATASHEET_NS };
	unsigned int address, value;
	char line[256];
	u32 wires = 0;

	core_hz = argc > 2 ? atoll(argv[1]) : 0;
	if (!core_hz)
		fail("usage: replay CORE-HZ SIGNAL=GPIO... <TRACE");
	for (int i = 2; i < argc; i++)
		wires |= wire(argv[i]);

	emu_panel_init(&panel, &model, wires);
	emu_panel_power_cycle(&panel, now);
	while (fgets(line, sizeof(line), stdin)) {
		const char *fields = strstr(line, " addr ");

		if (fields && sscanf(fields, " addr %x value %x", &address, &value) == 2)
			write_register(PERIPHERAL(address), value);
	}
	save_glass();
	return 0;
}
