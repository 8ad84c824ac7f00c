// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that take one value. See Documentation/ABI/testing/sysfs-driver-st7920fb. */

#include <linux/bitmap.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "keywords.h"
#include "panel.h"
#include "sysfs.h"

#define VALUE_SIZE	64
#define UTF8_BOM	"\xef\xbb\xbf"

#define to_st7920_attribute(a)	container_of(a, struct st7920_attribute, attr)

/* Returns the one line of @buf without what editors put around it, or NULL. */
static char *trim_value(char copy[VALUE_SIZE], const char *buf, size_t count)
{
	size_t length = strnlen(buf, count);
	char *input;

	/* C programs often send their terminator, but nothing may follow it. */
	if (length >= VALUE_SIZE || memchr_inv(buf + length, 0, count - length))
		return NULL;

	memcpy(copy, buf, length);
	copy[length] = '\0';
	input = strim(copy + str_has_prefix(copy, UTF8_BOM));
	return strpbrk(input, "\r\n") ? NULL : input;
}

static int refuse(struct device *dev, const struct device_attribute *attr, const char *expected)
{
	dev_warn_ratelimited(dev, "%s must be %s\n", attr->attr.name, expected);
	return -EINVAL;
}

ssize_t st7920_store_value(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	const struct st7920_attribute *self = to_st7920_attribute(attr);
	struct st7920 *panel = dev_get_drvdata(dev);
	char copy[VALUE_SIZE], *input;

	input = trim_value(copy, buf, count);
	if (!input || !self->set(panel, self, input))
		return refuse(dev, attr, self->expected);
	return st7920_sync(panel) ?: count;
}

static unsigned int *setting_of(struct st7920 *panel, const struct st7920_attribute *self)
{
	return (void *)panel + self->offset;
}

ssize_t st7920_show_setting(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct st7920_attribute *self = to_st7920_attribute(attr);
	unsigned int value = READ_ONCE(*setting_of(dev_get_drvdata(dev), self));

	if (self->keywords)
		return sysfs_emit(buf, "%s\n", self->keywords[value]);
	return sysfs_emit(buf, "%u\n", value);
}

/* Returns a negative number for a bad value. */
int st7920_parse_setting(const struct st7920 *panel, const struct st7920_attribute *self,
			 const char *input)
{
	int value;

	if (self->keywords)
		return st7920_match_keyword(self->keywords, input);
	if (kstrtoint(input, 10, &value) || !self->allows(panel, value))
		return -EINVAL;
	return value;
}

bool st7920_set_setting(struct st7920 *panel, const struct st7920_attribute *self, char *input)
{
	int value = st7920_parse_setting(panel, self, input);

	if (value < 0)
		return false;

	mutex_lock(&panel->lock);
	WRITE_ONCE(*setting_of(panel, self), value);
	mutex_unlock(&panel->lock);
	return true;
}

static bool is_flag(const struct st7920 *panel, unsigned int value)
{
	return value <= 1;
}

static bool is_scanline(const struct st7920 *panel, unsigned int value)
{
	return value < panel->model.height;
}

static bool is_cell(const struct st7920 *panel, unsigned int value)
{
	return value < st7920_cells(&panel->model);
}

static bool is_pace(const struct st7920 *panel, unsigned int value)
{
	return value >= ST7920_MIN_PACE_NS && value <= ST7920_MAX_PACE_NS;
}

static bool is_scrub_interval(const struct st7920 *panel, unsigned int value)
{
	return !value || value >= ST7920_MIN_SCRUB_MS;
}

static NUMBER_ATTR(invert, settings.invert, is_flag, "0 or 1");
static NUMBER_ATTR(sleep, settings.sleep, is_flag, "0 or 1");
static NUMBER_ATTR(scroll, settings.scroll, is_scanline, "a number below the panel's height");
static NUMBER_ATTR(shift, settings.shift, is_cell, "a number below the cells in a row");
static NUMBER_ATTR(write_time_ns, pace.write_ns, is_pace, "from 1000 to 1000000");
static NUMBER_ATTR(switch_time_ns, pace.switch_ns, is_pace, "from 1000 to 1000000");
static NUMBER_ATTR(scrub_interval_ms, scrub_ms, is_scrub_interval, "0, or 100 or more");

static KEYWORD_ATTR(mode, settings.mode, st7920_set_setting, st7920_modes, ST7920_MODE_NAMES);
static KEYWORD_ATTR(dither, settings.dither, st7920_set_setting, st7920_dithers,
		    ST7920_DITHER_NAMES);
static KEYWORD_ATTR(update_mode, settings.update_mode, st7920_set_setting, st7920_update_modes,
		    ST7920_UPDATE_MODE_NAMES);

static ssize_t show_reverse(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7920 *panel = dev_get_drvdata(dev);
	unsigned long rows = READ_ONCE(panel->settings.reversed_rows);

	return sysfs_emit(buf, "%*pbl\n", ST7920_MAX_ROWS, &rows);
}

static bool set_reverse(struct st7920 *panel, const struct st7920_attribute *self, char *input)
{
	unsigned long rows;

	if (bitmap_parselist(input, &rows, st7920_rows(&panel->model)))
		return false;

	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->settings.reversed_rows, rows);
	mutex_unlock(&panel->lock);
	return true;
}

static ST7920_ATTR(reverse, show_reverse, set_reverse,
		   "empty, or a list of the panel's rows such as 0,2-3");

static const char *const cursor_styles[] = {
	[0] = "off",
	[ST7920_DISPLAY_BLINK] = "blink",
	[ST7920_DISPLAY_UNDERLINE] = "underline",
	[ST7920_DISPLAY_BLINK | ST7920_DISPLAY_UNDERLINE] = "both",
	NULL
};

static ssize_t show_cursor(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7920 *panel = dev_get_drvdata(dev);
	struct st7920_cursor cursor;

	mutex_lock(&panel->lock);
	cursor = panel->settings.cursor;
	mutex_unlock(&panel->lock);

	if (!cursor.style)
		return sysfs_emit(buf, "%s\n", cursor_styles[0]);
	return sysfs_emit(buf, "%u %u %s\n", cursor.row, cursor.cell, cursor_styles[cursor.style]);
}

static char *next_word(char **input)
{
	if (!*input)
		return "";
	*input = skip_spaces(*input);
	return strsep(input, " \t");
}

static bool parse_cursor(const struct st7920 *panel, char *input, struct st7920_cursor *cursor)
{
	int style = ST7920_DISPLAY_UNDERLINE;

	if (!strcasecmp(input, cursor_styles[0]))
		return true;

	if (kstrtouint(next_word(&input), 10, &cursor->row) ||
	    kstrtouint(next_word(&input), 10, &cursor->cell))
		return false;
	if (input)
		style = st7920_match_keyword(cursor_styles, skip_spaces(input));

	cursor->style = style;
	return style > 0 && cursor->row < st7920_rows(&panel->model) &&
	       is_cell(panel, cursor->cell);
}

static bool set_cursor(struct st7920 *panel, const struct st7920_attribute *self, char *input)
{
	struct st7920_cursor cursor = {};

	if (!parse_cursor(panel, input, &cursor))
		return false;

	mutex_lock(&panel->lock);
	panel->settings.cursor = cursor;
	mutex_unlock(&panel->lock);
	return true;
}

static ST7920_ATTR(cursor, show_cursor, set_cursor,
		   "off, or a row and a cell on the panel, then maybe underline, blink or both");

static bool set_reinit(struct st7920 *panel, const struct st7920_attribute *self, char *input)
{
	if (strcmp(input, "1"))
		return false;

	st7920_request_restart(panel);
	return true;
}

static struct st7920_attribute attr_reinit = {
	.attr = __ATTR(reinit, 0200, NULL, st7920_store_value),
	.set = set_reinit,
	.expected = "1",
};

static ssize_t wiring_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct st7920 *panel = dev_get_drvdata(dev);
	const char *verdict = panel->worker.verdict;
	ssize_t length;

	mutex_lock(&panel->lock);
	length = sysfs_emit(buf, "%s\n", *verdict ? verdict : "untested");
	mutex_unlock(&panel->lock);
	return length;
}

static ssize_t wiring_test_store(struct device *dev, struct device_attribute *attr, const char *buf,
				 size_t count)
{
	char copy[VALUE_SIZE], *input = trim_value(copy, buf, count);

	if (!input || strcmp(input, "1"))
		return refuse(dev, attr, "1");
	return st7920_run_wiring_test(dev_get_drvdata(dev)) ?: count;
}
static DEVICE_ATTR_RW(wiring_test);

static const char *state_of(const struct st7920 *panel)
{
	if (READ_ONCE(panel->settings.stopped))
		return "suspended";
	if (READ_ONCE(panel->worker.error))
		return "error";
	if (READ_ONCE(panel->settings.sleep))
		return "asleep";
	return READ_ONCE(panel->blanked) ? "blanked" : "on";
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", state_of(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(state);

static struct attribute *value_attrs[] = {
	&attr_cursor.attr.attr,
	&attr_dither.attr.attr,
	&attr_invert.attr.attr,
	&attr_mode.attr.attr,
	&attr_reinit.attr.attr,
	&attr_reverse.attr.attr,
	&attr_scroll.attr.attr,
	&attr_scrub_interval_ms.attr.attr,
	&attr_shift.attr.attr,
	&attr_sleep.attr.attr,
	&attr_switch_time_ns.attr.attr,
	&attr_update_mode.attr.attr,
	&attr_write_time_ns.attr.attr,
	&dev_attr_state.attr,
	&dev_attr_wiring_test.attr,
	NULL
};

static umode_t value_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_wiring_test.attr && !st7920_from_kobj(kobj)->bus->ops->test_wiring)
		return 0;
	return attr->mode;
}

const struct attribute_group st7920_value_group = {
	.attrs = value_attrs,
	.is_visible = value_is_visible,
};
EXPORT_SYMBOL_GPL(st7920_value_group);
