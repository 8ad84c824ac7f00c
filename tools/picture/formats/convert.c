// SPDX-License-Identifier: GPL-2.0-only
/*
 * Has vips or ImageMagick turn any other format into a PNG. Both see options and
 * patterns in a file's name, so they never get one: the file is their standard input.
 */
#include <ctype.h>
#include <endian.h>
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/process.h"
#include "picture/formats/readers.h"

/* Larger pictures come back reduced to this many pixels a side. */
#define REDUCED_SIDE "2048"
#define INSTALL_VIPS "sudo apt install libvips-tools"
#define WATCH_INTERVAL_US 5000
#define MAX_WARNINGS 20
#define TGA_HEADER_SIZE 18
#define TGA_SIGNATURE "TRUEVISION-XFILE."

/* What is known only by name. ImageMagick must be told of those with no signature. */
static const struct format {
	const char *name;
	size_t offset;
	const char *signature, *suffix, *magick_input;
	bool is_drawing;	/* has no pixels of its own, and is best drawn large */
} formats[] = {
	{ "HEIC, AVIF or video", 4, .signature = "ftyp" },
	{ "TIFF", .signature = "II*" },
	{ "TIFF", .suffix = ".tif" },
	{ "TIFF", .suffix = ".tiff" },
	{ "JPEG XL", .signature = "\xff\x0a" },
	{ "JPEG XL", 4, .signature = "JXL " },
	{ "PAM", .signature = "P7\n" },
	{ "XPM", .signature = "/* XPM" },
	{ "PDF", .signature = "%PDF" },
	{ "SVG", .signature = "<svg", .suffix = ".svg", "svg:-[0]", true },
	{ "SVG or other XML", .signature = "<?xml", NULL, "svg:-[0]", true },
	{ "an icon", .suffix = ".ico", "ico:-[0]" },
	{ "a cursor", .suffix = ".cur", "cur:-[0]" },
	{ "TGA", .suffix = ".tga", "tga:-[0]" },
	{ "WBMP", .suffix = ".wbmp", "wbmp:-[0]" },
};

struct job {
	struct input *in;
	const struct format *format;
	int source;
	FILE *result;
	bool is_text, has_vips, too_large;
	char complaint[200];	/* from the last program that failed */
};

static const struct format *find_format(const struct input *in)
{
	static const struct format unknown;
	const char *suffix = strrchr(in->name, '.') ?: "";

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].signature && input_has(in, formats[i].offset, formats[i].signature))
			return &formats[i];
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].suffix && !strcasecmp(suffix, formats[i].suffix))
			return &formats[i];
	return &unknown;
}

/* By its start, so before any of it is read. Drawings do not count. */
static bool is_plain_text(const struct input *in)
{
	for (size_t i = in->at; i < in->end; i++)
		if (in->buffer[i] < ' ' && !isspace(in->buffer[i]) && in->buffer[i] != '\e')
			return false;
	return !memmem(in->buffer, in->end, "<svg", strlen("<svg")) && !input_has(in, 0, "%!");
}

static FILE *memory_file(void)
{
	FILE *file = fdopen(memfd_create("st7920ctl", MFD_CLOEXEC), "w+");

	if (!file)
		err(1, "cannot make a file in memory");
	return file;
}

static FILE *copy_rest(struct input *in, FILE *copy)
{
	uint8_t block[BUFSIZ];
	size_t count;

	while ((count = input_read(in, block, sizeof(block)))) {
		input_reserve(in, count);
		fwrite(block, 1, count, copy);
	}
	if (fflush(copy) || ferror(copy))
		err(1, "%s", in->name);
	return copy;
}

/* ImageMagick 7.1.1 takes this field, where writers put a title, for the first pixels. */
static FILE *copy_without_tga_id(struct input *in)
{
	uint8_t header[TGA_HEADER_SIZE], id_size;
	FILE *copy = memory_file();
	struct {
		uint32_t offsets[2];
		char signature[sizeof(TGA_SIGNATURE)];
	} footer;
	ssize_t size = sizeof(footer.offsets) + sizeof(footer.signature);
	off_t end;

	input_take(in, header, sizeof(header));
	id_size = header[0];
	header[0] = 0;
	input_skip(in, id_size);
	fwrite(header, 1, sizeof(header), copy);
	end = ftello(copy_rest(in, copy)) - size;

	/* What the footer points to has moved up. */
	if (pread(fileno(copy), &footer, size, end) != size ||
	    memcmp(footer.signature, TGA_SIGNATURE, sizeof(TGA_SIGNATURE)))
		return copy;
	for (size_t i = 0; i < ARRAY_SIZE(footer.offsets); i++)
		if (footer.offsets[i])
			footer.offsets[i] = htole32(le32toh(footer.offsets[i]) - id_size);
	if (pwrite(fileno(copy), &footer, size, end) != size)
		err(1, "%s", in->name);
	return copy;
}

/* Returns NULL if the file itself will do. A pipe will not, as it cannot be read twice. */
static FILE *copy_if_needed(struct input *in, const struct format *format)
{
	if (!strcmp(format->name ?: "", "TGA") && input_peek(in) > 0)
		return copy_without_tga_id(in);
	if (ftello(in->file) != (off_t)in->bytes_read)
		return copy_rest(in, memory_file());
	return NULL;
}

/* Without the libraries and files that it has mapped. */
static uint64_t memory_of(pid_t pid)
{
	unsigned long resident, shared;
	char file[32], text[128];

	snprintf(file, sizeof(file), "%d/statm", pid);
	attribute_read("/proc", file, text, sizeof(text));
	if (sscanf(text, "%*u %lu %lu", &resident, &shared) != 2)
		return 0;
	return (uint64_t)(resident - shared) * getpagesize();
}

/* A resource limit would count the address space that threads reserve and never use. */
static bool watch(struct job *job, pid_t pid)
{
	int status = 0, warnings = 0;

	while (!waitpid(pid, &status, WNOHANG)) {
		if (memory_of(pid) > MEMORY_LIMIT - job->in->reserved) {
			job->too_large = true;
			/* Asked first, ImageMagick removes its temporary files. */
			kill(pid, warnings++ < MAX_WARNINGS ? SIGTERM : SIGKILL);
		}
		usleep(WATCH_INTERVAL_US);
	}
	return !status;
}

static void note_complaint(struct job *job, const char *program, FILE *messages)
{
	char line[150];
	const char *reason = line;

	rewind(messages);
	do {
		if (!fgets(line, sizeof(line), messages))
			snprintf(line, sizeof(line), "no reason given");
	} while (line[0] == '\n');

	/* ImageMagick goes on with a temporary file's name and a place in its source. */
	*strchrnul(line, '`') = '\0';
	*strchrnul(line, '\n') = '\0';
	for (char *c = line; *c; c++)
		if (iscntrl((uint8_t)*c))
			*c = ' ';
	if (!strncmp(line, program, strlen(program)) && strchr(line, ' '))
		reason = strchr(line, ' ') + 1;
	job->too_large |= strstr(line, "resources exhausted") || strstr(line, "exceeds limit");
	snprintf(job->complaint, sizeof(job->complaint), "%s failed: %s", program, reason);
}

/* Leaves a result or a complaint, unless the program is not installed. */
static void run(struct job *job, const char *const *command)
{
	FILE *result = memory_file(), *messages = memory_file();
	/* ImageMagick takes its arguments for files where it runs, and deletes one named "-". */
	struct process_setup setup = { job->source, fileno(result), fileno(messages), "/" };
	bool done = false;
	pid_t pid;

	lseek(job->source, 0, SEEK_SET);
	pid = process_start(command[0], command, setup);
	if (pid > 0) {
		done = watch(job, pid) && lseek(fileno(result), 0, SEEK_END) > 0;
		if (!done)
			note_complaint(job, command[0], messages);
	}
	fclose(messages);

	if (done)
		job->result = result;
	else
		fclose(result);
}

static void run_vips(struct job *job, bool own_size)
{
	const char *side = own_size ? "10000000" : REDUCED_SIDE;
	const char *const command[] = {
		"vips", "thumbnail_source", "[descriptor=0]", ".png[compression=1,strip]",
		side, "--height", side,
		"--size", job->format->is_drawing && !own_size ? "both" : "down", NULL
	};

	run(job, command);
}

static void run_magick(struct job *job, const char *program, bool own_size)
{
	const char *const command[] = {
		program, "-limit", "disk", "0", "-background", "none",
		job->format->magick_input ?: "-[0]",
		"-scale", own_size ? "100%" : REDUCED_SIDE "x" REDUCED_SIDE ">",
		"-auto-orient", "-strip", "-quality", "10", "png:-", NULL
	};

	run(job, command);
}

/* ImageMagick 6 hands an SVG to this program, but cannot when it comes on standard input. */
static void run_rsvg(struct job *job, bool own_size)
{
	const char *const own[] = { "rsvg-convert", NULL };
	const char *const large[] = {
		"rsvg-convert", "--keep-aspect-ratio", "-w", REDUCED_SIDE, "-h", REDUCED_SIDE, NULL
	};

	run(job, own_size ? own : large);
}

static noreturn void refuse(const struct job *job)
{
	const char *name = job->in->name, *format = job->format->name;

	if (job->too_large)
		input_too_large(job->in);
	if (!format && job->is_text)
		errx(1, "%s is text, not a picture", name);
	if (!format)
		format = "not a PNG, JPEG, GIF, WebP, BMP, XBM or PNM picture";
	if (job->complaint[0])
		errx(1, "%s is %s, and %s%s", name, format, job->complaint,
		     job->has_vips ? "" : "\nvips may read it: " INSTALL_VIPS);
	errx(1, "%s is %s; %s needs vips or ImageMagick: " INSTALL_VIPS,
	     name, format, job->format->name ? "that" : "any other kind");
}

void read_converted(struct input *in, struct film *film)
{
	struct job job = { .in = in, .format = find_format(in), .is_text = is_plain_text(in) };
	bool own_size = film->style.fit == FIT_NONE;
	FILE *copy = copy_if_needed(in, job.format);
	struct input converted;

	job.source = fileno(copy ?: in->file);
	/* A parent that ignores this would keep the programs' status from us. */
	signal(SIGCHLD, SIG_DFL);
	run_vips(&job, own_size);
	job.has_vips = job.result || job.complaint[0];
	if (!job.result && !job.too_large && job.format->is_drawing)
		run_rsvg(&job, own_size);
	if (!job.result && !job.too_large)
		run_magick(&job, "magick", own_size);
	if (!job.result && !job.too_large)
		run_magick(&job, "convert", own_size);
	if (!job.result)
		refuse(&job);
	if (copy)
		fclose(copy);

	rewind(job.result);
	input_start(&converted, in->name, job.result);
	read_png(&converted, film);
	fclose(job.result);
}
