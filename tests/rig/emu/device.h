/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel side of the emulator: a panel on a GPIO chip, an SPI controller or a backpack. */
#ifndef EMU_DEVICE_H
#define EMU_DEVICE_H

#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "report.h"

#define EMU_LINES	28
#define EMU_PPM		1000000

/* Beside enum emu_pin. A second controller shares every pin but E. */
#define EMU_E2		EMU_PINS
#define EMU_NO_PIN	(EMU_PINS + 1)

enum emu_drive { EMU_LOW, EMU_HIGH, EMU_WEAKLY_HIGH, EMU_RELEASED };

/* All that tests may set, beside the panel's own faults */
struct emu_settings {
	bool posted;		/* GPIO writes return before they arrive */
	u32 clock_percent;	/* SCLK, over what the controller reports */
	bool ends_early;	/* a DMA transfer is done as its last byte starts */
	u32 short_count;	/* so many transfers stop half way, with no error */
	bool supply_fails;
	u32 fail_count;		/* so many transfers or GPIO accesses fail ... */
	u32 fail_after;		/* ... after so many more clocks or accesses */
	bool report_power_off;
	u32 at_shutdown;
};

struct emu_backpack;

struct emu_device {
	struct gpio_chip gpio;
	struct emu_model built;
	u8 pin_of_line[EMU_LINES];
	u32 fallible;		/* the pins whose accesses may fail */
	u32 latency_ns;
	u32 timer_ppm;		/* the rate of the kernel's timers, over real time */

	struct emu_settings settings;

	/* Guards all below, and the settings' countdowns. */
	spinlock_t lock;
	struct emu_state state;
	u64 arrived_at;		/* the last posted access */
	u32 accesses, untimed;
	unsigned int logged;
	struct emu_logged_write *log;
	struct emu_backpack *backpack;	/* or NULL */
};

extern struct platform_driver emu_gpio_driver, emu_spi_driver, emu_i2c_driver, emu_shift_driver;
extern struct dentry *emu_debugfs_root;

/* With the lock held */
void emu_device_drive(struct emu_device *emu, u64 now, unsigned int pin, enum emu_drive how);
void emu_device_set_port(struct emu_device *emu, u64 time, const u8 *pins,
			 const enum emu_drive *how);
bool emu_device_serial_byte(struct emu_device *emu, u64 now, u32 phase_ns, u8 byte);
bool emu_device_sense(struct emu_device *emu, u64 now, unsigned int pin);
void emu_device_power_cycle(struct emu_device *emu, u32 seed);
void emu_device_renew(struct emu_device *emu);
void emu_device_release_pins(struct emu_device *emu);
void emu_device_float_e_high(struct emu_device *emu);
void emu_device_match_second(struct emu_device *emu);
bool emu_device_fails(struct emu_device *emu);
void emu_backpack_power_cycle(struct emu_backpack *backpack);

void emu_device_sleep_until(struct emu_device *emu, u64 time);
struct emu_device *emu_device_of(struct device *controller);
int devm_emu_supply_register(struct device *dev, struct emu_device *emu);
int devm_emu_debugfs_create(struct device *dev, struct emu_device *emu);

#endif /* EMU_DEVICE_H */
