// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bad data pin spoils instructions too, so the chip may be in any mode, at any
 * address, between two nibbles, and its busy flag may lie. This relies on none of
 * them. Wherever the address counter is, it goes round in a ring of at most 256
 * bytes. Filled with all-low and all-high by turns and then read, that ring moves
 * every pin that reaches the chip.
 *
 * DB0-3 reach it only in 8-bit mode, and any bad pin of DB4-7 can end that mode
 * or keep it from returning. So they are judged only if those four are sound.
 */

#include <linux/bitmap.h>
#include <linux/kernel.h>

#include "../core/chip/isa.h"
#include "wiring.h"

#define RING_STROBES	512
/* Two words' worth with eight pins, and one with four */
#define RUN_STROBES	4
/* An address in every mode and from either nibble, and harmless with any pin wrong */
#define ADDRESS		0x88
/* For half a byte that is pending, and then for RE and DL, which may take a byte each */
#define WIDEN_STROBES	6
#define DB4_TO_DB7	0xf0

/* Three times what the slowest chip needs */
static const struct st7920_pace blind_pace = { 250000, 250000 };

static int put_instruction(struct st7920_port *port, u16 write, unsigned int strobes)
{
	int ret = 0;

	while (strobes-- && !ret)
		ret = st7920_port_put(port, write, &blind_pace);
	return ret;
}

/* Noise, or a pin that has been mended since, may have left the chip in 4-bit mode. */
static int widen(struct st7920_port *port, u16 controller)
{
	if (port->width != 8)
		return 0;
	return put_instruction(port, controller | ST7920_FUNCTION | ST7920_FUNCTION_8BIT,
			       WIDEN_STROBES);
}

/* The datasheet wants an address between writing and reading. A bad pin may spoil it. */
static int put_address(struct st7920_port *port, u16 controller)
{
	return put_instruction(port, controller | ADDRESS, RUN_STROBES);
}

static int fill_ring(struct st7920_port *port, u16 controller)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < RING_STROBES && !ret; i++) {
		u8 byte = i / RUN_STROBES % 2 ? 0xff : 0x00;

		ret = st7920_port_put(port, controller | ST7920_DATA | byte, &blind_pace);
	}
	return ret;
}

static int read_ring(struct st7920_port *port, u16 controller, struct st7920_survey *survey)
{
	unsigned int i;

	for (i = 0; i < RING_STROBES; i++) {
		int byte;

		st7920_pacer_wait(&port->pacer, &blind_pace, controller);
		byte = st7920_port_get(port, controller | ST7920_DATA);
		if (byte < 0)
			return byte;

		survey->high |= byte;
		survey->low |= ~byte & st7920_port_data_mask(port);
	}
	return 0;
}

/* Overwrites RAM, and leaves the controller in any state. */
int st7920_survey_pins(struct st7920_port *port, u16 controller, struct st7920_survey *survey)
{
	int ret;

	*survey = (struct st7920_survey) { };
	ret = widen(port, controller) ?:
	      put_address(port, controller) ?:
	      fill_ring(port, controller) ?:
	      put_address(port, controller);
	if (ret)
		return ret;

	ret = st7920_port_start_reading(port) ?: read_ring(port, controller, survey);
	return st7920_port_stop_reading(port, ret);
}

/*
 * Returns false if all pins moved, or none did. An open pin reads as the host's
 * own pull-up or pull-down has it, so it may look like either fault.
 */
bool st7920_name_bad_pins(const struct st7920_survey *survey, char *verdict, size_t size)
{
	unsigned long bad = survey->high ^ survey->low;
	unsigned int pin;
	size_t length = 0;

	if (!bad || !st7920_survey_answered(survey))
		return false;
	if (bad & DB4_TO_DB7)
		bad &= DB4_TO_DB7;

	for_each_set_bit(pin, &bad, 8)
		length += scnprintf(verdict + length, size - length, "%sDB%u is %s",
				    length ? ", " : "", pin,
				    survey->low & BIT(pin) ? "stuck low or open" :
							      "open or stuck high");
	return true;
}
