// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with a backpack on it, for the kernel's own expander drivers: a
 * PCF8574 if the panel has four data lines, and an MCP23017 if it has eight.
 * "backpack" on the pins' node names a make that is wired otherwise.
 * A byte takes nine clocks, and a port changes as its byte is acknowledged.
 */

#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/property.h>

#include "device.h"

#define BYTE_CLOCKS	9

#define PCF_ADDRESS	0x27
#define MCP_ADDRESS	0x20

/* Port A's; port B's follows each. */
#define MCP_IODIR	0x00
#define MCP_GPIO	0x12
#define MCP_OLAT	0x14
#define MCP_REGISTERS	0x16

struct emu_backpack {
	struct i2c_adapter adapter;
	struct emu_device *emu;
	u32 clock_ns;
	bool is_mcp;
	const u8 (*mcp_ports)[8];
	u8 registers[MCP_REGISTERS];
	u8 pointer;
};

/* P3 is for the backlight, or for a second controller. */
static const u8 pcf_port[8] = { EMU_RS_PIN, EMU_RW, EMU_E, EMU_E2, 4, 5, 6, 7 };
static const u8 plain_ports[2][8] = {
	{ 0, 1, 2, 3, 4, 5, 6, 7 },
	{ EMU_RS_PIN, EMU_RW, EMU_E, EMU_E2, [4 ... 7] = EMU_NO_PIN },
};

static const u8 diymore_ports[2][8] = {
	{ EMU_NO_PIN, EMU_NO_PIN, EMU_RESET, EMU_NO_PIN, EMU_PSB, EMU_E, EMU_RW, EMU_RS_PIN },
	{ 0, 1, 2, 3, 4, 5, 6, 7 },
};

static const u8 robotdyn_ports[2][8] = {
	{ EMU_NO_PIN, EMU_NO_PIN, EMU_PSB, EMU_NO_PIN, EMU_RESET, EMU_RS_PIN, EMU_RW, EMU_E },
	{ 0, 1, 2, 3, 4, 5, 6, 7 },
};

static u8 sense_port(struct emu_device *emu, u64 time, const u8 *pins)
{
	unsigned int i;
	u8 byte = 0;

	for (i = 0; i < 8; i++)
		byte |= (pins[i] != EMU_NO_PIN && emu_device_sense(emu, time, pins[i])) << i;
	return byte;
}

/* It can only pull a pin low, or let a small current source lift it. */
static void pcf_write(struct emu_backpack *backpack, u64 time, u8 byte)
{
	enum emu_drive how[8];
	unsigned int i;

	for (i = 0; i < 8; i++)
		how[i] = byte & BIT(i) ? EMU_WEAKLY_HIGH : EMU_LOW;
	emu_device_set_port(backpack->emu, time, pcf_port, how);
}

static u8 mcp_next_register(struct emu_backpack *backpack)
{
	u8 index = backpack->pointer % MCP_REGISTERS;

	backpack->pointer = index + 1;
	return index;
}

static void mcp_write(struct emu_backpack *backpack, u64 time, u8 byte)
{
	u8 index = mcp_next_register(backpack), port = index % 2;
	u8 *registers = backpack->registers;
	enum emu_drive how[8];
	unsigned int i;

	registers[index - port == MCP_GPIO ? MCP_OLAT + port : index] = byte;
	for (i = 0; i < 8; i++) {
		if (registers[MCP_IODIR + port] & BIT(i))
			how[i] = EMU_RELEASED;
		else
			how[i] = registers[MCP_OLAT + port] & BIT(i) ? EMU_HIGH : EMU_LOW;
	}
	emu_device_set_port(backpack->emu, time, backpack->mcp_ports[port], how);
}

static u8 mcp_read(struct emu_backpack *backpack, u64 time)
{
	u8 index = mcp_next_register(backpack), port = index % 2;

	if (index - port == MCP_GPIO)
		return sense_port(backpack->emu, time, backpack->mcp_ports[port]);
	return backpack->registers[index];
}

/* @time is that of the address's acknowledge. */
static int deliver(struct emu_backpack *backpack, u64 time, struct i2c_msg *msg)
{
	unsigned int i;

	if (msg->addr != (backpack->is_mcp ? MCP_ADDRESS : PCF_ADDRESS))
		return -ENXIO;
	if (emu_device_fails(backpack->emu))
		return -EIO;

	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = backpack->is_mcp ? mcp_read(backpack, time) :
							 sense_port(backpack->emu, time, pcf_port);
		time += BYTE_CLOCKS * backpack->clock_ns;
		if (msg->flags & I2C_M_RD)
			continue;

		if (!backpack->is_mcp)
			pcf_write(backpack, time, msg->buf[i]);
		else if (i)
			mcp_write(backpack, time, msg->buf[i]);
		else
			backpack->pointer = msg->buf[0];
	}
	return 0;
}

static int backpack_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct emu_backpack *backpack = i2c_get_adapdata(adapter);
	struct emu_device *emu = backpack->emu;
	u64 time = ktime_get_raw_ns(), start = time;
	int i, ret = 0;

	spin_lock_irq(&emu->lock);
	for (i = 0; i < count && !ret; i++) {
		/* A start, and the address */
		time += (1 + BYTE_CLOCKS) * backpack->clock_ns;
		ret = deliver(backpack, time, &msgs[i]);
		time += msgs[i].len * BYTE_CLOCKS * backpack->clock_ns;
	}
	emu->state.transfers++;
	emu->state.own_ns += ktime_get_raw_ns() - start;
	spin_unlock_irq(&emu->lock);

	/* And the stop */
	emu_device_sleep_until(emu, time + backpack->clock_ns);
	return ret ?: count;
}

static u32 backpack_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm backpack_algorithm = {
	.master_xfer = backpack_transfer,
	.functionality = backpack_functionality,
};

/* An MCP23017 starts with only inputs, and a PCF8574 with every pin high. */
void emu_backpack_power_cycle(struct emu_backpack *backpack)
{
	struct emu_device *emu = backpack->emu;
	const u8 *pins = backpack->is_mcp ? (const u8 *)backpack->mcp_ports : pcf_port;
	unsigned int count = backpack->is_mcp ? sizeof(plain_ports) : sizeof(pcf_port);
	u32 mask = 0;

	memset(backpack->registers, 0, sizeof(backpack->registers));
	memset(&backpack->registers[MCP_IODIR], 0xff, 2);

	while (count--)
		if (pins[count] < EMU_PINS)
			mask |= BIT(pins[count]);
	emu_panel_float(&emu->state.panel, mask);
	emu_panel_float(&emu->state.second, mask);
	if (!backpack->is_mcp)
		emu_device_float_e_high(emu);
}

static void set_backpack(struct emu_device *emu, struct emu_backpack *backpack)
{
	spin_lock_irq(&emu->lock);
	emu->backpack = backpack;
	if (backpack)
		emu_backpack_power_cycle(backpack);
	spin_unlock_irq(&emu->lock);
}

static void remove_backpack(void *emu)
{
	set_backpack(emu, NULL);
}

static int emu_i2c_probe(struct platform_device *pdev)
{
	struct emu_device *emu = emu_device_of(&pdev->dev);
	u32 hz = I2C_MAX_FAST_MODE_FREQ;
	struct emu_backpack *backpack;

	if (!emu)
		return -EPROBE_DEFER;

	backpack = devm_kzalloc(&pdev->dev, sizeof(*backpack), GFP_KERNEL);
	if (!backpack)
		return -ENOMEM;

	device_property_read_u32(emu->gpio.parent, "i2c-hz", &hz);
	backpack->emu = emu;
	backpack->clock_ns = NSEC_PER_SEC / hz;
	backpack->is_mcp = emu->state.panel.wires & BIT(EMU_DB0);
	backpack->mcp_ports = plain_ports;
	if (!device_property_match_string(emu->gpio.parent, "backpack", "diymore"))
		backpack->mcp_ports = diymore_ports;
	if (!device_property_match_string(emu->gpio.parent, "backpack", "robotdyn"))
		backpack->mcp_ports = robotdyn_ports;

	set_backpack(emu, backpack);
	if (devm_add_action_or_reset(&pdev->dev, remove_backpack, emu))
		return -ENOMEM;

	strscpy(backpack->adapter.name, dev_name(&pdev->dev), sizeof(backpack->adapter.name));
	backpack->adapter.owner = THIS_MODULE;
	backpack->adapter.algo = &backpack_algorithm;
	backpack->adapter.dev.parent = &pdev->dev;
	backpack->adapter.dev.of_node = pdev->dev.of_node;
	i2c_set_adapdata(&backpack->adapter, backpack);
	return devm_i2c_add_adapter(&pdev->dev, &backpack->adapter);
}

static const struct of_device_id emu_i2c_of_match[] = {
	{ .compatible = "test,st7920-emu-i2c" },
	{ }
};

struct platform_driver emu_i2c_driver = {
	.driver = {
		.name = "st7920-emu-i2c",
		.of_match_table = emu_i2c_of_match,
	},
	.probe = emu_i2c_probe,
};
