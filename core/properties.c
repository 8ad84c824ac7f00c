// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device tree properties that all buses share. A bad size or pace fails the probe.
 * Any other bad value is logged and ignored, as the panel works without it.
 */

#include <linux/property.h>
#include <linux/string.h>
#include <linux/stringify.h>

#include "keywords.h"
#include "panel.h"
#include "properties.h"

/* The datasheet's execution time */
#define DEFAULT_PACE_NS		72000

/* Leaves @value alone if the property is absent. */
static int read_number(struct device *dev, const char *name, u32 *value, u32 min, u32 max, u32 step)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a number\n", name);
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be from %u to %u\n",
				     name, *value, min, max);
	if (*value % step)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be a multiple of %u\n",
				     name, *value, step);
	return 0;
}

/* Never logs the value, which may be personal. */
void st7920_ignore_property(struct device *dev, const char *name, const char *expected)
{
	dev_warn(dev, "%s must be %s, so it is ignored\n", name, expected);
}

/* Leaves @value alone if the property is absent or bad. The log then names @expected. */
void st7920_read_setting(struct device *dev, const char *name, unsigned int *value,
			 bool (*is_valid)(unsigned int value), const char *expected)
{
	u32 number;

	if (!device_property_present(dev, name))
		return;

	if (!device_property_read_u32(dev, name, &number) && is_valid(number))
		*value = number;
	else
		st7920_ignore_property(dev, name, expected);
}

/* The same for one of @keywords, whose index goes to @value. */
void st7920_read_keyword(struct device *dev, const char *name, unsigned int *value,
			 const char *const *keywords, const char *expected)
{
	const char *word;
	int index = -EINVAL;

	if (!device_property_present(dev, name))
		return;

	if (!device_property_read_string(dev, name, &word))
		index = st7920_match_keyword(keywords, word);
	if (index >= 0)
		*value = index;
	else
		st7920_ignore_property(dev, name, expected);
}

static int read_model(struct device *dev, struct st7920_model *model)
{
	int ret;

	model->width = 128;
	model->height = 64;
	model->legacy = device_property_read_bool(dev, "sitronix,legacy");
	model->look_alike = device_property_read_bool(dev, "sitronix,look-alike");

	ret = read_number(dev, "sitronix,width", &model->width, ST7920_CELL, ST7920_MAX_WIDTH, 1);
	if (ret)
		return ret;

	ret = read_number(dev, "sitronix,height", &model->height, ST7920_CELL, ST7920_MAX_HEIGHT,
			  ST7920_CELL);
	if (ret)
		return ret;

	if (model->dual && model->height <= ST7920_SCANLINES)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,height is %u, but two enable-gpios need more than %u\n",
				     model->height, ST7920_SCANLINES);
	if (st7920_is_folded(model) && model->width > ST7920_MAX_FOLDED_WIDTH)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,width is %u, but at most %u where sitronix,height is %u and there is one controller\n",
				     model->width, ST7920_MAX_FOLDED_WIDTH, model->height);
	return 0;
}

static int read_pace(struct device *dev, struct st7920_pace *pace)
{
	int ret;

	pace->write_ns = DEFAULT_PACE_NS;
	ret = read_number(dev, "sitronix,write-time-ns", &pace->write_ns,
			  ST7920_MIN_PACE_NS, ST7920_MAX_PACE_NS, 1);
	if (ret)
		return ret;

	pace->switch_ns = pace->write_ns;
	return read_number(dev, "sitronix,switch-time-ns", &pace->switch_ns,
			   ST7920_MIN_PACE_NS, ST7920_MAX_PACE_NS, 1);
}

static bool is_rotation(unsigned int degrees)
{
	return degrees < 360 && degrees % 90 == 0;
}

static bool is_depth(unsigned int depth)
{
	return depth == st7920_nearest_depth(depth);
}

static bool is_scrub_interval(unsigned int ms)
{
	return !ms || (ms >= ST7920_MIN_SCRUB_MS && ms <= INT_MAX);
}

static void read_settings(struct st7920 *panel)
{
	struct st7920_settings *settings = &panel->settings;
	struct device *dev = panel->dev;

	settings->invert = device_property_read_bool(dev, "sitronix,invert");
	panel->pixels.msb_first = device_property_read_bool(dev, "sitronix,msb-first");
	panel->pixels.depth = 1;

	st7920_read_setting(dev, "rotation", &panel->model.rotation, is_rotation,
			    "0, 90, 180 or 270");
	st7920_read_setting(dev, "sitronix,bits-per-pixel", &panel->pixels.depth, is_depth,
			    "1, 8, 16 or 32");
	st7920_read_setting(dev, "sitronix,scrub-interval-ms", &panel->scrub_ms, is_scrub_interval,
			    "0, or from " __stringify(ST7920_MIN_SCRUB_MS) " to 2147483647");
	st7920_read_keyword(dev, "sitronix,mode", &settings->mode, st7920_modes, ST7920_MODE_NAMES);
	st7920_read_keyword(dev, "sitronix,dither", &settings->dither, st7920_dithers,
			    ST7920_DITHER_NAMES);
	st7920_read_keyword(dev, "sitronix,update-mode", &settings->update_mode,
			    st7920_update_modes, ST7920_UPDATE_MODE_NAMES);
}

int st7920_read_properties(struct st7920 *panel)
{
	panel->model.dual = panel->bus->controllers > 1;
	read_settings(panel);

	return read_model(panel->dev, &panel->model) ?: read_pace(panel->dev, &panel->pace);
}
