/* SPDX-License-Identifier: GPL-2.0-only */
/* The NLS table and the font file, which are loaded only when text needs them. */
#ifndef ST7920_TEXT_FILES_H
#define ST7920_TEXT_FILES_H

#include "pure/typeface.h"

struct device;

/**
 * struct st7920_text_files - a typeface, and what could not be had for it
 * @face: the typeface
 * @table_failed: the NLS table is missing, and the log says so
 * @known_fault: the font's fault, as the text was last measured
 */
struct st7920_text_files {
	struct st7920_typeface face;
	bool table_failed;
	enum st7920_font_fault known_fault;
};

bool st7920_load_table(struct st7920_text_files *files, struct device *dev);
void st7920_unload_table(struct st7920_text_files *files);
void st7920_open_font(struct st7920_text_files *files, struct st7920_font *font,
		      struct device *dev);
bool st7920_font_has_failed(struct st7920_text_files *files, struct device *dev);

#endif /* ST7920_TEXT_FILES_H */
