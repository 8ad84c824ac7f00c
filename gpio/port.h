/* SPDX-License-Identifier: GPL-2.0-only */
/* The parallel interface's pins, one strobe of E at a time. */
#ifndef ST7920_PORT_H
#define ST7920_PORT_H

#include "../core/chip/pacer.h"
#include "pins.h"

/**
 * struct st7920_port - the pins to one controller, or two
 * @pins: the data pins, RS, RW and each controller's E
 * @width: 4 or 8
 * @enable_rose: when an E last did, by the raw clock
 * @pacer: knows of every strobe but those that read the status
 */
struct st7920_port {
	struct st7920_pins pins;
	unsigned int width;
	ktime_t enable_rose;
	struct st7920_pacer pacer;
};

/* The data pins that are wired, as the bits of a byte */
static inline u8 st7920_port_data_mask(const struct st7920_port *port)
{
	return 0xff << (8 - port->width);
}

int st7920_port_init(struct st7920_port *port, struct device *dev);
bool st7920_port_can_read(const struct st7920_port *port);
unsigned int st7920_port_controllers(const struct st7920_port *port);
int st7920_port_rest(struct st7920_port *port);
int st7920_port_retake(struct st7920_port *port);

int st7920_port_put(struct st7920_port *port, u16 write, const struct st7920_pace *pace);

int st7920_port_start_reading(struct st7920_port *port);
int st7920_port_get(struct st7920_port *port, u16 source);
int st7920_port_stop_reading(struct st7920_port *port, int result);

#endif /* ST7920_PORT_H */
