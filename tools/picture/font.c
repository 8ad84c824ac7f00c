// SPDX-License-Identifier: GPL-2.0-only
/* Finds and reads console fonts in the PC Screen Font format, versions 1 and 2, gzipped or not. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/path.h"
#include "picture/font.h"

#define LARGEST_FILE MIB
#define GZIP_WINDOW_BITS (MAX_WBITS + 16)

#define PSF1_HEADER_SIZE 4
#define PSF1_512_GLYPHS 0x01
#define PSF1_HAS_TABLE 0x06
#define PSF2_HEADER_SIZE 32
#define PSF2_HAS_TABLE 0x01

/* In the table of characters. */
#define START_OF_SEQUENCE 0xfffe
#define END_OF_GLYPH 0xffff

struct reader {
	struct blob file;
	size_t at;
	int version;
	bool has_table;
};

static void gunzip(struct blob *file)
{
	uint8_t *unpacked = allocate(LARGEST_FILE);
	z_stream stream = {
		.next_in = file->data,
		.avail_in = file->size,
		.next_out = unpacked,
		.avail_out = LARGEST_FILE,
	};

	if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK)
		errx(1, "%s: out of memory", file->name);
	if (inflate(&stream, Z_FINISH) != Z_STREAM_END) {
		if (!stream.avail_out)
			errx(1, "%s: unpacks to more than the limit of %d MiB", file->name,
			     LARGEST_FILE / MIB);
		errx(1, "%s: damaged: %s", file->name, stream.msg ?: "the file is cut short");
	}
	free(file->data);
	file->data = unpacked;
	file->size = stream.total_out;
	inflateEnd(&stream);
}

static const uint8_t *take(struct reader *in, size_t count)
{
	if (count > in->file.size - in->at)
		errx(1, "%s: damaged: the file is cut short", in->file.name);
	in->at += count;
	return in->file.data + in->at - count;
}

static void take_header(struct reader *in, struct font *font)
{
	const uint8_t *header;

	if (has_bytes(&in->file, 0, "\x36\x04")) {
		header = take(in, PSF1_HEADER_SIZE);
		in->version = 1;
		in->has_table = header[2] & PSF1_HAS_TABLE;
		font->glyph_count = header[2] & PSF1_512_GLYPHS ? 512 : 256;
		font->height = header[3];
		font->width = 8;
	} else if (has_bytes(&in->file, 0, "\x72\xb5\x4a\x86")) {
		header = take(in, PSF2_HEADER_SIZE);
		take(in, little_endian(header + 8, 4) - PSF2_HEADER_SIZE);
		in->version = 2;
		in->has_table = header[12] & PSF2_HAS_TABLE;
		font->glyph_count = little_endian(header + 16, 4);
		font->height = little_endian(header + 24, 4);
		font->width = little_endian(header + 28, 4);
	} else {
		errx(1, "%s is not a PSF console font", in->file.name);
	}

	if (!font->width || font->width > FONT_MAX_SIDE ||
	    !font->height || font->height > FONT_MAX_SIDE ||
	    !font->glyph_count || font->glyph_count > FONT_MAX_GLYPHS)
		errx(1, "%s has %u glyphs of %ux%u; the console takes up to %d of %dx%d",
		     in->file.name, font->glyph_count, font->width, font->height,
		     FONT_MAX_GLYPHS, FONT_MAX_SIDE, FONT_MAX_SIDE);
}

/* Version 1 has 16-bit entries. Version 2 has UTF-8, with 0xfe and 0xff for the two marks. */
static uint32_t take_table_entry(struct reader *in)
{
	uint32_t first, code;
	int more;

	if (in->version == 1)
		return little_endian(take(in, 2), 2);
	first = *take(in, 1);
	if (first >= 0xfe)
		return 0xff00 | first;
	more = (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0);
	for (code = more ? first & 0x3f >> more : first; more; more--)
		code = code << 6 | (*take(in, 1) & 0x3f);
	return code;
}

static void take_characters(struct reader *in, struct font *font, unsigned int glyph)
{
	bool in_sequences = false;
	uint32_t code;

	while ((code = take_table_entry(in)) != END_OF_GLYPH) {
		in_sequences |= code == START_OF_SEQUENCE;
		/* The console maps only single characters of 16 bits. */
		if (in_sequences || code > UINT16_MAX)
			continue;
		if (font->character_count == FONT_MAX_CHARACTERS)
			errx(1, "%s maps more than %d characters", in->file.name,
			     FONT_MAX_CHARACTERS);
		font->characters[font->character_count++] = (struct unipair){ code, glyph };
	}
}

static struct path find(const char *name)
{
	static const struct {
		const char *prefix, *suffix;
	} forms[] = { { "st7920-", ".psf" }, { "", ".psf" }, { "", ".psf.gz" } };
	struct path program = path_resolve("/proc/self", "exe"), places[4];
	char *slash = strrchr(program.text, '/');
	char file[PATH_MAX];

	if (slash)
		*slash = '\0';
	/* In the build tree, under any prefix, and in the usual two. */
	places[0] = path_join(program.text, "fonts");
	places[1] = path_join(program.text, "../share/consolefonts");
	places[2] = path_join("/usr/local", "share/consolefonts");
	places[3] = path_join("/usr", "share/consolefonts");

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		for (size_t j = 0; j < ARRAY_SIZE(forms); j++) {
			snprintf(file, sizeof(file), "%s%s%s", forms[j].prefix, name,
				 forms[j].suffix);
			if (path_exists(places[i].text, file))
				return path_join(places[i].text, file);
		}
	}
	errx(1, "no font '%s' in %s or %s; 4x6, 5x8 and 6x8 come with st7920ctl",
	     name, places[2].text, places[3].text);
}

bool font_is_file(const char *name)
{
	return strpbrk(name, "/.");
}

void font_load(struct font *font, const char *name)
{
	struct reader in = {};
	struct path found;
	size_t row_size;

	if (!font_is_file(name)) {
		found = find(name);
		name = found.text;
	}
	in.file = read_file(name, LARGEST_FILE);
	if (has_bytes(&in.file, 0, "\x1f\x8b"))
		gunzip(&in.file);
	memset(font, 0, sizeof(*font));
	take_header(&in, font);

	row_size = (font->width + 7) / 8;
	for (unsigned int i = 0; i < font->glyph_count; i++)
		memcpy(font->glyphs + i * FONT_MAX_SIDE * row_size,
		       take(&in, font->height * row_size), font->height * row_size);
	for (unsigned int i = 0; i < font->glyph_count; i++) {
		if (in.has_table)
			take_characters(&in, font, i);
		else
			font->characters[font->character_count++] = (struct unipair){ i, i };
	}

	/* The framebuffer console takes only these two counts. */
	font->glyph_count = font->glyph_count > 256 ? 512 : 256;
	free(in.file.data);
}
