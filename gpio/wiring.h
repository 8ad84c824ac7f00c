/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the data pins that are stuck or open. */
#ifndef ST7920_WIRING_H
#define ST7920_WIRING_H

#include "port.h"

/* The data pins that were seen at each level, as the bits of a byte */
struct st7920_survey {
	u8 high;
	u8 low;
};

int st7920_survey_pins(struct st7920_port *port, u16 controller, struct st7920_survey *survey);
bool st7920_name_bad_pins(const struct st7920_survey *survey, char *verdict, size_t size);

/* Whether the chip moved any pin at all */
static inline bool st7920_survey_answered(const struct st7920_survey *survey)
{
	return survey->high & survey->low;
}

#endif /* ST7920_WIRING_H */
