// SPDX-License-Identifier: GPL-2.0-only
/* How tests look at an emulated panel and meddle with it. */

#include <linux/debugfs.h>
#include <linux/kernel_stat.h>
#include <linux/slab.h>
#include <linux/tick.h>

#include "device.h"

static ssize_t state_read(struct file *file, char __user *buf, size_t count, loff_t *offset)
{
	struct emu_device *emu = file->private_data;
	struct emu_state *state = kmalloc(sizeof(*state), GFP_KERNEL);
	ssize_t ret;

	if (!state)
		return -ENOMEM;

	spin_lock_irq(&emu->lock);
	emu_device_match_second(emu);
	*state = emu->state;
	spin_unlock_irq(&emu->lock);
	state->now = ktime_get_raw_ns();
	state->idle_us = get_cpu_idle_time_us(0, NULL);

	ret = simple_read_from_buffer(buf, count, offset, state, sizeof(*state));
	kfree(state);
	return ret;
}

static const struct file_operations state_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = state_read,
};

static ssize_t log_read(struct file *file, char __user *buf, size_t count, loff_t *offset)
{
	struct emu_device *emu = file->private_data;

	return simple_read_from_buffer(buf, count, offset, emu->log,
				       READ_ONCE(emu->logged) * sizeof(*emu->log));
}

static const struct file_operations log_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = log_read,
};

static int act(struct emu_device *emu, void (*action)(struct emu_device *, u64), u64 value)
{
	spin_lock_irq(&emu->lock);
	action(emu, value);
	spin_unlock_irq(&emu->lock);
	return 0;
}

/* A file that takes a number, and calls the function of its name under the lock */
#define ACTION_FILE(name)							\
	static int name##_set(void *emu, u64 value)				\
	{									\
		return act(emu, name, value);					\
	}									\
	DEFINE_DEBUGFS_ATTRIBUTE(name##_fops, NULL, name##_set, "%llu\n")

static void clear_log(struct emu_device *emu, u64 unused)
{
	emu->logged = 0;
}

ACTION_FILE(clear_log);

static void forgive(struct emu_device *emu, u64 unused)
{
	emu_chip_forgive(&emu->state.panel.chip);
	emu_chip_forgive(&emu->state.second.chip);
	emu->state.panel.fed_pins = 0;
}

ACTION_FILE(forgive);

static void renew(struct emu_device *emu, u64 unused)
{
	emu_device_renew(emu);
}

ACTION_FILE(renew);

static void release_pins(struct emu_device *emu, u64 unused)
{
	emu_device_release_pins(emu);
}

ACTION_FILE(release_pins);

/* Of the panel alone */
static void power_cycle(struct emu_device *emu, u64 seed)
{
	emu_device_power_cycle(emu, seed);
}

ACTION_FILE(power_cycle);

/* A backpack shares the panel's supply. */
static void brown_out(struct emu_device *emu, u64 seed)
{
	emu_device_power_cycle(emu, seed);
	if (emu->backpack)
		emu_backpack_power_cycle(emu->backpack);
}

ACTION_FILE(brown_out);

/* The supply goes (0) and comes back (1), and the host is not told. */
static void power(struct emu_device *emu, u64 on)
{
	emu_device_power_cycle(emu, emu->state.panel.chip.random);
	emu->state.panel.faults.absent = !on;
	emu->state.second.faults.absent = !on;
}

ACTION_FILE(power);

/* As a pull-up on the host would have left it since power-on */
static void float_e_high(struct emu_device *emu, u64 unused)
{
	emu_device_float_e_high(emu);
}

ACTION_FILE(float_e_high);

/* As if another driver, or noise, had sent it */
static void inject(struct emu_device *emu, u64 write)
{
	struct emu_panel *panel = write & EMU_SECOND ? &emu->state.second : &emu->state.panel;

	emu_chip_write(&panel->chip, ktime_get_raw_ns(), write & ~EMU_SECOND, false);
}

ACTION_FILE(inject);

static void remove_directory(void *dir)
{
	debugfs_remove(dir);
}

int devm_emu_debugfs_create(struct device *dev, struct emu_device *emu)
{
	struct dentry *dir = debugfs_create_dir(dev_name(dev), emu_debugfs_root);
	struct emu_panel *panel = &emu->state.panel;

	debugfs_create_file("state", 0400, dir, emu, &state_fops);
	debugfs_create_file("log", 0400, dir, emu, &log_fops);

	debugfs_create_file_unsafe("clear_log", 0200, dir, emu, &clear_log_fops);
	debugfs_create_file_unsafe("forgive", 0200, dir, emu, &forgive_fops);
	debugfs_create_file_unsafe("renew", 0200, dir, emu, &renew_fops);
	debugfs_create_file_unsafe("release_pins", 0200, dir, emu, &release_pins_fops);
	debugfs_create_file_unsafe("power_cycle", 0200, dir, emu, &power_cycle_fops);
	debugfs_create_file_unsafe("brown_out", 0200, dir, emu, &brown_out_fops);
	debugfs_create_file_unsafe("power", 0200, dir, emu, &power_fops);
	debugfs_create_file_unsafe("float_e_high", 0200, dir, emu, &float_e_high_fops);
	debugfs_create_file_unsafe("inject", 0200, dir, emu, &inject_fops);

	debugfs_create_u32("quirks", 0600, dir, &panel->chip.quirks);
	debugfs_create_u32("write_ns", 0600, dir, &panel->chip.model.write_ns);
	debugfs_create_u32("switch_ns", 0600, dir, &panel->chip.model.switch_ns);
	debugfs_create_bool("big5", 0600, dir, &panel->chip.model.big5);
	debugfs_create_bool("forgiving", 0600, dir, &panel->chip.model.forgiving);

	debugfs_create_u32("flip_in", 0600, dir, &panel->faults.flip_in);
	debugfs_create_u32("lose_in", 0600, dir, &panel->faults.lose_in);
	debugfs_create_bool("stuck_busy", 0600, dir, &panel->faults.stuck_busy);
	debugfs_create_bool("absent", 0600, dir, &panel->faults.absent);
	debugfs_create_u32("stuck_low", 0600, dir, &panel->faults.lines.stuck_low);
	debugfs_create_u32("stuck_high", 0600, dir, &panel->faults.lines.stuck_high);
	debugfs_create_u32("open", 0600, dir, &panel->faults.lines.open);
	debugfs_create_u32("bias", 0600, dir, &panel->faults.lines.bias);
	debugfs_create_u32("second_flip_in", 0600, dir, &emu->state.second.faults.flip_in);
	debugfs_create_u32("second_lose_in", 0600, dir, &emu->state.second.faults.lose_in);
	debugfs_create_bool("second_absent", 0600, dir, &emu->state.second.faults.absent);
	debugfs_create_bool("half_byte", 0600, dir, &panel->parallel.low_nibble_next);
	debugfs_create_u32("fail_count", 0600, dir, &emu->settings.fail_count);
	debugfs_create_u32("fail_after", 0600, dir, &emu->settings.fail_after);
	debugfs_create_bool("report_power_off", 0600, dir, &emu->settings.report_power_off);
	debugfs_create_u32("at_shutdown", 0600, dir, &emu->settings.at_shutdown);

	debugfs_create_bool("supply_fails", 0600, dir, &emu->settings.supply_fails);
	debugfs_create_bool("posted", 0600, dir, &emu->settings.posted);
	debugfs_create_u32("clock_percent", 0600, dir, &emu->settings.clock_percent);
	debugfs_create_bool("ends_early", 0600, dir, &emu->settings.ends_early);
	debugfs_create_u32("short_count", 0600, dir, &emu->settings.short_count);

	return devm_add_action_or_reset(dev, remove_directory, dir);
}
