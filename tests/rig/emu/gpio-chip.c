// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO chip with an emulated panel on it, at the pins that the overlays use by default. */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include "device.h"

#define DATASHEET_NS	72000

/* A Raspberry Pi 5's PCIe link falls asleep, and what waited for it then comes in a burst. */
#define LINK_IDLE_NS	32000
#define LINK_WAKE_NS	3000
#define LINK_BURST_NS	50
/* Other traffic holds up so many accesses, one in ... */
#define LINK_BUSY_EVERY	23

/* To time every access would itself take long, so one in so many stands for all. */
#define TIMED_EVERY	61

static const u8 default_lines[EMU_NO_PIN] = {
	5, 6, 12, 13, 22, 23, 24, 25,
	[EMU_RS_PIN] = 17, [EMU_RW] = 16, [EMU_E] = 27, [EMU_E2] = 19,
	[EMU_CS] = 8, [EMU_SID] = 10, [EMU_SCLK] = 11,
	[EMU_RESET] = 26, [EMU_PSB] = 20, [EMU_VDD] = 21, [EMU_BACKLIGHT] = 18,
};

/* When an access that starts now reaches the pin */
static u64 arrival(struct emu_device *emu)
{
	u64 time = ktime_get_raw_ns();

	if (!emu->settings.posted)
		return time;

	if (time > emu->arrived_at + LINK_IDLE_NS || ++emu->accesses % LINK_BUSY_EVERY == 0)
		time += LINK_WAKE_NS;
	emu->arrived_at = max(time, emu->arrived_at + LINK_BURST_NS);
	return emu->arrived_at;
}

/* Returns the pin on that line. */
static unsigned int reach(struct emu_device *emu, unsigned int line)
{
	if (emu->gpio.can_sleep)
		fsleep(emu->latency_ns / NSEC_PER_USEC);
	else if (emu->latency_ns)
		ndelay(emu->latency_ns);
	return emu->pin_of_line[line];
}

/* No lock: only the benchmark looks, on one CPU. */
static u64 start_timing(struct emu_device *emu)
{
	return ++emu->untimed % TIMED_EVERY ? 0 : ktime_get_raw_ns();
}

static void stop_timing(struct emu_device *emu, u64 start)
{
	if (start)
		emu->state.own_ns += TIMED_EVERY * (ktime_get_raw_ns() - start);
}

static bool access_fails(struct emu_device *emu, unsigned int pin)
{
	return (emu->fallible & BIT(pin)) && emu_device_fails(emu);
}

static int set_line(struct gpio_chip *gpio, unsigned int line, enum emu_drive how, bool may_fail)
{
	struct emu_device *emu = gpiochip_get_data(gpio);
	unsigned int pin = reach(emu, line);
	unsigned long flags;
	int ret = 0;
	u64 start;

	if (pin == EMU_NO_PIN)
		return 0;

	start = start_timing(emu);
	spin_lock_irqsave(&emu->lock, flags);
	if (may_fail && access_fails(emu, pin))
		ret = -EIO;
	else
		emu_device_drive(emu, arrival(emu), pin, how);
	spin_unlock_irqrestore(&emu->lock, flags);
	stop_timing(emu, start);
	return ret;
}

static bool is_output(const struct emu_device *emu, unsigned int pin)
{
	if (pin == EMU_E2)
		return emu->state.second.driven & BIT(EMU_E);
	return pin == EMU_NO_PIN || (emu->state.panel.driven & BIT(pin));
}

static int emu_gpio_set(struct gpio_chip *gpio, unsigned int line, int value)
{
	return set_line(gpio, line, value ? EMU_HIGH : EMU_LOW, true);
}

/* Before Linux 6.17 */
static void emu_gpio_set_unchecked(struct gpio_chip *gpio, unsigned int line, int value)
{
	set_line(gpio, line, value ? EMU_HIGH : EMU_LOW, false);
}

/* A read waits for the writes before it. */
static int emu_gpio_get(struct gpio_chip *gpio, unsigned int line)
{
	struct emu_device *emu = gpiochip_get_data(gpio);
	unsigned int pin = reach(emu, line);
	unsigned long flags;
	u64 time;
	int ret;

	if (pin == EMU_NO_PIN)
		return 0;
	if (is_output(emu, pin) && !emu->settings.posted) {
		time = start_timing(emu);
		ret = pin == EMU_E2 ? emu_level(&emu->state.second, EMU_E) :
				      emu_level(&emu->state.panel, pin);
		stop_timing(emu, time);
		return ret;
	}

	spin_lock_irqsave(&emu->lock, flags);
	time = arrival(emu);
	if (!is_output(emu, pin) && access_fails(emu, pin))
		ret = -EIO;
	else
		ret = emu_device_sense(emu, time, pin);
	spin_unlock_irqrestore(&emu->lock, flags);

	while (emu->settings.posted && ktime_get_raw_ns() < time)
		cpu_relax();
	return ret;
}

static int emu_gpio_direction_input(struct gpio_chip *gpio, unsigned int line)
{
	return set_line(gpio, line, EMU_RELEASED, true);
}

static int emu_gpio_get_direction(struct gpio_chip *gpio, unsigned int line)
{
	struct emu_device *emu = gpiochip_get_data(gpio);

	return is_output(emu, emu->pin_of_line[line]) ? GPIO_LINE_DIRECTION_OUT :
							GPIO_LINE_DIRECTION_IN;
}

static u32 read_wires(struct device *dev)
{
	u32 data_lines = 0, wires;

	device_property_read_u32(dev, "data-lines", &data_lines);
	if (!data_lines)
		wires = EMU_WIRES_SERIAL;
	else
		wires = data_lines == 8 ? EMU_WIRES_8BIT : EMU_WIRES_4BIT;

	if (device_property_read_bool(dev, "cs-tied"))
		wires &= ~BIT(EMU_CS);
	if (device_property_read_bool(dev, "rw-wired"))
		wires |= BIT(EMU_RW);
	if (device_property_present(dev, "backpack"))
		wires |= BIT(EMU_RESET) | BIT(EMU_PSB);
	if (device_property_read_bool(dev, "reset-wired"))
		wires |= BIT(EMU_RESET);
	if (device_property_read_bool(dev, "fully-wired"))
		wires |= BIT(EMU_RESET) | BIT(EMU_PSB) | BIT(EMU_VDD) | BIT(EMU_BACKLIGHT);
	return wires;
}

static void build_panel(struct device *dev, struct emu_device *emu)
{
	struct emu_model model = { 128, 64, DATASHEET_NS, DATASHEET_NS };

	device_property_read_u32(dev, "width", &model.width);
	device_property_read_u32(dev, "height", &model.height);
	model.legacy = device_property_read_bool(dev, "legacy");
	model.look_alike = device_property_read_bool(dev, "look-alike");
	if (device_property_read_bool(dev, "two-controllers")) {
		model.height /= 2;
		emu_panel_init(&emu->state.second, &model, read_wires(dev));
	}
	emu_panel_init(&emu->state.panel, &model, read_wires(dev));
	emu->built = model;
	emu_device_renew(emu);
}

/*
 * "packed" numbers the wired pins from 0, as Linux 6.1 has only 512 GPIO numbers.
 * "serial-lines" has CS, SID and SCLK; without it, serial faults are an SPI controller's.
 */
static void connect_lines(struct device *dev, struct emu_device *emu)
{
	unsigned long wires = emu->state.panel.wires | (emu->state.second.wires ? BIT(EMU_E2) : 0);
	bool packed = device_property_read_bool(dev, "packed");
	unsigned int pin, count = 0;
	u8 lines[EMU_NO_PIN];

	memcpy(lines, default_lines, sizeof(lines));
	emu->fallible = GENMASK(EMU_E, 0) | BIT(EMU_E2);
	if (!device_property_read_u8_array(dev, "serial-lines", &lines[EMU_CS], 3))
		emu->fallible |= EMU_WIRES_SERIAL;

	memset(emu->pin_of_line, EMU_NO_PIN, sizeof(emu->pin_of_line));
	for_each_set_bit(pin, &wires, EMU_NO_PIN)
		emu->pin_of_line[packed ? count++ : lines[pin] % EMU_LINES] = pin;
	emu->gpio.ngpio = packed ? count : EMU_LINES;
}

/* Runs after every driver's shutdown, when no program is left to look. */
static int report_power_off(struct sys_off_data *data)
{
	const struct emu_device *emu = data->cb_data;
	const struct emu_chip *chip = &emu->state.panel.chip;

	if (emu->settings.report_power_off)
		dev_emerg(emu->gpio.parent, "at power-off the glass is %s\n",
			  chip->modes.display || chip->modes.graphics ? "lit" : "dark");
	return NOTIFY_DONE;
}

/* Unlike the above, this runs before a halt too. Only a reset ends QEMU after that. */
static void emu_gpio_shutdown(struct platform_device *pdev)
{
	const struct emu_device *emu = platform_get_drvdata(pdev);
	size_t i, size = sizeof(emu->state);

	for (i = 0; emu->settings.at_shutdown && i < size; i += 64)
		pr_emerg("%s state %*phN\n", dev_name(&pdev->dev), (int)min_t(size_t, 64, size - i),
			 (const u8 *)&emu->state + i);
	if (emu->settings.at_shutdown == EMU_PRINT_STATE_AND_RESET)
		emergency_restart();
}

static void free_log(void *log)
{
	kvfree(log);
}

static int emu_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct emu_device *emu;

	emu = devm_kzalloc(dev, sizeof(*emu), GFP_KERNEL);
	if (!emu)
		return -ENOMEM;

	emu->log = kvcalloc(EMU_LOG_SIZE, sizeof(*emu->log), GFP_KERNEL);
	if (!emu->log || devm_add_action_or_reset(dev, free_log, emu->log))
		return -ENOMEM;

	spin_lock_init(&emu->lock);
	build_panel(dev, emu);
	connect_lines(dev, emu);
	device_property_read_u32(dev, "latency-ns", &emu->latency_ns);
	platform_set_drvdata(pdev, emu);

	/* Like a Raspberry Pi's, it cannot set several lines at once. */
	emu->gpio.label = dev_name(dev);
	emu->gpio.parent = dev;
	emu->gpio.owner = THIS_MODULE;
	emu->gpio.base = -1;
	emu->gpio.can_sleep = device_property_read_bool(dev, "expander");
	emu->gpio.get = emu_gpio_get;
	emu->gpio.set = __builtin_choose_expr(__same_type(emu->gpio.set, &emu_gpio_set),
					      emu_gpio_set, emu_gpio_set_unchecked);
	emu->state.sets_can_fail = __same_type(emu->gpio.set, &emu_gpio_set);
	emu->gpio.get_direction = emu_gpio_get_direction;
	emu->gpio.direction_input = emu_gpio_direction_input;
	emu->gpio.direction_output = emu_gpio_set;

	return devm_emu_debugfs_create(dev, emu) ?:
	       devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, report_power_off, emu) ?:
	       devm_emu_supply_register(dev, emu) ?:
	       devm_gpiochip_add_data(dev, &emu->gpio, emu);
}

static const struct of_device_id emu_gpio_of_match[] = {
	{ .compatible = "test,st7920-emu-gpio" },
	{ }
};

struct platform_driver emu_gpio_driver = {
	.driver = {
		.name = "st7920-emu-gpio",
		.of_match_table = emu_gpio_of_match,
	},
	.probe = emu_gpio_probe,
	.shutdown = emu_gpio_shutdown,
};
