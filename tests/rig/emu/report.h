/* SPDX-License-Identifier: GPL-2.0-only */
/* What the emulator's debugfs files "state" and "log" hold. */
#ifndef EMU_REPORT_H
#define EMU_REPORT_H

#include "pins.h"

#define EMU_DEBUGFS	"st7920-emu"
#define EMU_LOG_SIZE	16384
/* In the log, this marks a write to the second controller. */
#define EMU_SECOND	0x200

/* What the setting "at_shutdown" may ask for, once the panel's driver has had its turn */
enum { EMU_DO_NOTHING, EMU_PRINT_STATE, EMU_PRINT_STATE_AND_RESET };

struct emu_state {
	struct emu_panel panel;
	struct emu_panel second;	/* the lower half's controller, if it has wires */
	u64 now;		/* by CLOCK_MONOTONIC_RAW, as all times here: NTP slews no chip */
	u64 idle_us;		/* of CPU 0 */
	u64 own_ns;		/* CPU time spent in emulating, which a real host is spared */
	u32 transfers;		/* on SPI or I2C */
	u32 failures;		/* of transfers or GPIO accesses, as asked for */
	bool sets_can_fail;	/* whether this kernel lets a GPIO chip refuse a level */
};

struct emu_logged_write {
	u64 at;
	u64 write;
};

#endif /* EMU_REPORT_H */
