// SPDX-License-Identifier: GPL-2.0-only
/* The device tree properties that all buses share. */

#include <linux/property.h>
#include <linux/string.h>

#include "keywords.h"
#include "panel.h"
#include "properties.h"

/* The datasheet's execution time */
#define DEFAULT_PACE_NS		72000

/* Leaves @value alone if the property is absent. */
int st7920_read_number(struct device *dev, const char *name, u32 *value, u32 min, u32 max, u32 step)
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

/* The same for one of @keywords, whose index goes to @value. The error names @expected. */
int st7920_read_keyword(struct device *dev, const char *name, unsigned int *value,
			const char *const *keywords, const char *expected)
{
	const char *word;
	int index = -EINVAL;

	if (!device_property_present(dev, name))
		return 0;

	if (!device_property_read_string(dev, name, &word))
		index = st7920_match_keyword(keywords, word);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL, "%s must be %s\n", name, expected);

	*value = index;
	return 0;
}

static int read_model(struct device *dev, struct st7920_model *model)
{
	int ret;

	model->width = 128;
	model->height = 64;
	model->legacy = device_property_read_bool(dev, "sitronix,legacy");
	model->look_alike = device_property_read_bool(dev, "sitronix,look-alike");

	ret = st7920_read_number(dev, "sitronix,width", &model->width, ST7920_CELL,
				 ST7920_MAX_WIDTH, 1);
	if (ret)
		return ret;

	ret = st7920_read_number(dev, "sitronix,height", &model->height, ST7920_CELL,
				 ST7920_MAX_HEIGHT, ST7920_CELL);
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

	return st7920_read_number(dev, "rotation", &model->rotation, 0, 270, 90);
}

static int read_pace(struct device *dev, struct st7920_pace *pace)
{
	int ret;

	pace->write_ns = DEFAULT_PACE_NS;
	ret = st7920_read_number(dev, "sitronix,write-time-ns", &pace->write_ns,
				 ST7920_MIN_PACE_NS, ST7920_MAX_PACE_NS, 1);
	if (ret)
		return ret;

	pace->switch_ns = pace->write_ns;
	return st7920_read_number(dev, "sitronix,switch-time-ns", &pace->switch_ns,
				  ST7920_MIN_PACE_NS, ST7920_MAX_PACE_NS, 1);
}

static int read_format(struct device *dev, struct st7920_pixels *pixels)
{
	int ret;

	pixels->msb_first = device_property_read_bool(dev, "sitronix,msb-first");
	pixels->depth = 1;
	ret = st7920_read_number(dev, "sitronix,bits-per-pixel", &pixels->depth, 0, U32_MAX, 1);
	if (ret)
		return ret;

	if (pixels->depth != st7920_nearest_depth(pixels->depth))
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,bits-per-pixel is %u, but must be 1, 8, 16 or 32\n",
				     pixels->depth);
	return 0;
}

static int read_scrub_interval(struct device *dev, unsigned int *scrub_ms)
{
	int ret = st7920_read_number(dev, "sitronix,scrub-interval-ms", scrub_ms, 0, INT_MAX, 1);

	if (!ret && *scrub_ms && *scrub_ms < ST7920_MIN_SCRUB_MS)
		return dev_err_probe(dev, -EINVAL,
				     "sitronix,scrub-interval-ms is %u, but must be 0, or %u or more\n",
				     *scrub_ms, ST7920_MIN_SCRUB_MS);
	return ret;
}

static int read_settings(struct device *dev, struct st7920_settings *settings)
{
	settings->invert = device_property_read_bool(dev, "sitronix,invert");

	return st7920_read_keyword(dev, "sitronix,mode", &settings->mode, st7920_modes,
				   ST7920_MODE_NAMES) ?:
	       st7920_read_keyword(dev, "sitronix,dither", &settings->dither, st7920_dithers,
				   ST7920_DITHER_NAMES) ?:
	       st7920_read_keyword(dev, "sitronix,update-mode", &settings->update_mode,
				   st7920_update_modes, ST7920_UPDATE_MODE_NAMES);
}

int st7920_read_properties(struct st7920 *panel)
{
	struct device *dev = panel->dev;

	panel->model.dual = panel->bus->controllers > 1;

	return read_model(dev, &panel->model) ?:
	       read_pace(dev, &panel->pace) ?:
	       read_scrub_interval(dev, &panel->scrub_ms) ?:
	       read_format(dev, &panel->pixels) ?:
	       read_settings(dev, &panel->settings);
}
