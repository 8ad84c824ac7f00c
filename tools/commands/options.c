// SPDX-License-Identifier: GPL-2.0-only
/* The options of all commands, and their values. */
#include <err.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "commands/commands.h"

#define MAX_OUTPUT_SIDE 1024
#define MAX_INTERVAL 86400
#define MAX_LOOPS 1000000

const struct option options[] = {
	{ "background", required_argument, NULL, 'b' },
	{ "depth", required_argument, NULL, 'p' },
	{ "device", required_argument, NULL, 'd' },
	{ "dither", required_argument, NULL, 'D' },
	{ "every", required_argument, NULL, 'n' },
	{ "fit", required_argument, NULL, 'F' },
	{ "font", required_argument, NULL, 'f' },
	{ "help", no_argument, NULL, 'h' },
	{ "invert", no_argument, NULL, 'i' },
	{ "kind", required_argument, NULL, 'k' },
	{ "loops", required_argument, NULL, 'l' },
	{ "output", required_argument, NULL, 'o' },
	{ "size", required_argument, NULL, 's' },
	{ "version", no_argument, NULL, 'V' },
	{ "vt", required_argument, NULL, 'v' },

	/* Abbreviations that scripts may use, and that later options made ambiguous */
	{ "de", required_argument, NULL, 'd' },
	{ "v", required_argument, NULL, 'v' },
	{}
};

/* The word's place in a list such as "a, b, c", which follows the order of its enum. */
static int choose(const char *option, const char *word, const char *choices)
{
	const char *choice = choices;

	for (int index = 0; *choice; index++) {
		size_t length = strcspn(choice, ",");

		if (length == strlen(word) && !strncasecmp(choice, word, length))
			return index;
		choice += length;
		choice += strspn(choice, ", ");
	}
	errx(EXIT_USAGE, "--%s takes one of %s; not '%s'", option, choices, word);
}

static void parse_size(struct request *request, const char *text)
{
	char *end;
	long width = strtol(text, &end, 10);
	long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;

	if (*end || width < 1 || width > MAX_OUTPUT_SIDE || height < 1 || height > MAX_OUTPUT_SIDE)
		errx(EXIT_USAGE, "--size takes WIDTHxHEIGHT, each from 1 to %d; not '%s'",
		     MAX_OUTPUT_SIDE, text);
	request->width = width;
	request->height = height;
}

static int parse_vt(const char *text)
{
	const char *name = strstr(text, "tty");
	char *end;
	long vt = strtol(name ? name + strlen("tty") : text, &end, 10);

	if (*end || vt < 1 || vt > MAX_NR_CONSOLES)
		errx(EXIT_USAGE, "--vt takes a number from 1 to %d; not '%s'",
		     MAX_NR_CONSOLES, text);
	return vt;
}

static int parse_loops(const char *text)
{
	char *end;
	long loops = strtol(text, &end, 10);

	if (*end || loops < 1 || loops > MAX_LOOPS)
		errx(EXIT_USAGE, "--loops takes a number from 1 to %d; not '%s'", MAX_LOOPS, text);
	return loops;
}

static int parse_depth(const char *text)
{
	static const int depths[] = { 1, 8, 16, 32 };

	return depths[choose("depth", text, "1, 8, 16, 32")];
}

static int parse_interval(const char *text)
{
	char *end;
	long seconds = strtol(text, &end, 10);

	if (end == text || (*end && strcmp(end, "s")) || seconds < 0 || seconds > MAX_INTERVAL)
		errx(EXIT_USAGE, "--every takes whole seconds, from 0 to %d; not '%s'",
		     MAX_INTERVAL, text);
	return seconds;
}

void parse_option(struct request *request, int letter, const char *value)
{
	switch (letter) {
	case 'b':
		request->background = choose("background", value, "auto, black, white");
		break;
	case 'd':
		request->device = value;
		break;
	case 'D':
		request->dither = choose("dither", value, "diffusion, ordered, none");
		break;
	case 'F':
		request->fit = choose("fit", value, "contain, cover, stretch, none");
		break;
	case 'f':
		request->font = value;
		break;
	case 'i':
		request->invert = true;
		break;
	case 'k':
		request->kind = choose("kind", value, "auto, photo, graphic");
		break;
	case 'n':
		request->interval = parse_interval(value);
		break;
	case 'l':
		request->loops = parse_loops(value);
		break;
	case 'o':
		request->output = value;
		break;
	case 'p':
		request->depth = parse_depth(value);
		break;
	case 's':
		parse_size(request, value);
		break;
	case 'v':
		request->vt = parse_vt(value);
		break;
	default:
		errx(EXIT_USAGE, "see 'st7920ctl --help'");
	}
}
