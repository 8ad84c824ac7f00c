// SPDX-License-Identifier: GPL-2.0-only
/* The NLS table and the font file, which are loaded only when text needs them. */

#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/module.h>

#include "files.h"

MODULE_FIRMWARE(ST7920_FONT_FILE);

/* Returns whether the ROM has just gained characters. Each failed try runs modprobe. */
bool st7920_load_table(struct st7920_text_files *files, struct device *dev)
{
	struct st7920_rom *rom = &files->face.rom;
	const char *codepage = st7920_rom_codepage(rom);

	if (rom->nls || !codepage)
		return false;

	rom->nls = load_nls(codepage);
	if (!rom->nls && !files->table_failed)
		dev_warn(dev, "the module nls_%s is missing, so the ROM shows only half-width text\n",
			 codepage);
	files->table_failed = !rom->nls;
	return rom->nls;
}

void st7920_unload_table(struct st7920_text_files *files)
{
	unload_nls(files->face.rom.nls);
	files->face.rom.nls = NULL;
	files->table_failed = false;
}

static int read_font(void *dev, void *buffer, size_t size, size_t offset)
{
	const struct firmware *part;
	int ret;

	ret = request_partial_firmware_into_buf(&part, ST7920_FONT_FILE, dev, buffer, size, offset);
	if (ret)
		return ret;

	ret = part->size;
	release_firmware(part);
	return ret;
}

/* Forgets what is known of the file. Reads it only if even ASCII is to be drawn. */
void st7920_open_font(struct st7920_text_files *files, struct st7920_font *font,
		      struct device *dev)
{
	font->read = read_font;
	font->context = dev;
	st7920_font_forget(font);
	files->face.font = font;
	files->known_fault = ST7920_FONT_OK;

	if (files->face.choice == ST7920_FONT_DRAWN)
		st7920_font_load_ascii(font);
}

/* True once for each failure, which it logs. The text must then be measured again. */
bool st7920_font_has_failed(struct st7920_text_files *files, struct device *dev)
{
	static const char *const reasons[] = {
		[ST7920_FONT_MISSING] = "missing",
		[ST7920_FONT_UNREADABLE] = "unreadable",
		[ST7920_FONT_FOREIGN] = "not a font of this version",
		[ST7920_FONT_SHORT] = "cut short",
		[ST7920_FONT_DAMAGED] = "damaged",
	};
	const struct st7920_font *font = files->face.font;

	if (!font || font->fault == files->known_fault)
		return false;

	files->known_fault = font->fault;
	if (reasons[font->fault])
		dev_warn(dev, "%s is %s, so only the ROM's characters will show\n",
			 ST7920_FONT_FILE, reasons[font->fault]);
	return true;
}
