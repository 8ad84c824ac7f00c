/* SPDX-License-Identifier: GPL-2.0-only */
/* The ST7920's memories and instruction set, from datasheet V4.0. */
#ifndef ST7920_ISA_H
#define ST7920_ISA_H

#include <linux/bits.h>
#include <linux/types.h>

/* Every RAM is made of lines of 16-bit words, leftmost pixel in the top bit. */
#define ST7920_RAM_LINE_WORDS	16
#define ST7920_GDRAM_LINES	64
#define ST7920_DDRAM_LINES	4
#define ST7920_GLYPHS		4
#define ST7920_ICON_WORDS	15

/* GDRAM lines that show at once. The scroll register names the first. */
#define ST7920_SCANLINES	32
/* A text cell is so many pixels each way. */
#define ST7920_CELL		16
/* On a folded panel, the lower half starts at this word of each line. */
#define ST7920_FOLD_WORD	8

/* A write is a u16: one byte, and this flag (the RS pin) if it is data. */
#define ST7920_DATA		BIT(8)
/* On a bus with two controllers, this flag sends it to the second. */
#define ST7920_SECOND		BIT(9)

/* On the serial interface, one of these goes before a run of writes. */
#define ST7920_SYNC_INSTRUCTION	0xf8
#define ST7920_SYNC_DATA	0xfa

/* The datasheet asks for over 40 ms from power-on to the first write. */
#define ST7920_POWER_UP_MS	50

/* In both instruction sets. Only one flag may change at a time. */
#define ST7920_FUNCTION			0x20
#define ST7920_FUNCTION_8BIT		BIT(4)
#define ST7920_FUNCTION_EXTENDED	BIT(2)
#define ST7920_FUNCTION_GRAPHICS	BIT(1)

/* The basic set */
#define ST7920_CLEAR			0x01
#define ST7920_HOME			0x02
#define ST7920_ENTRY_INCREMENT		0x06
#define ST7920_DISPLAY			0x08
#define ST7920_DISPLAY_ON		BIT(2)
#define ST7920_DISPLAY_UNDERLINE	BIT(1)
#define ST7920_DISPLAY_BLINK		BIT(0)
#define ST7920_CGRAM_ADDRESS		0x40
#define ST7920_DDRAM_ADDRESS		0x80

/* The extended set */
#define ST7920_STANDBY			0x01
#define ST7920_SELECT_RAM		0x02
#define ST7920_SELECT_SCROLL		0x03
#define ST7920_LEGACY_SLEEP		0x08
#define ST7920_LEGACY_WAKE		0x0c
#define ST7920_SCROLL_ADDRESS		0x40
#define ST7920_ICON_ADDRESS		0x40
#define ST7920_GDRAM_ADDRESS		0x80

static inline u8 st7920_sync_byte(u16 write)
{
	return write & ST7920_DATA ? ST7920_SYNC_DATA : ST7920_SYNC_INSTRUCTION;
}

#endif /* ST7920_ISA_H */
