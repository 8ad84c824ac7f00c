// SPDX-License-Identifier: GPL-2.0-only
/* st7920ctl: the table of commands, and the way from the command line to one of them. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"

enum operands {
	NOTHING,
	MAYBE_A_WORD,
	A_FILE,
	PROGRAM,	/* and all that follows it, options too */
	A_CHOICE,	/* another command, with its own options and operands */
};

static int command_help(const struct request *request);

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	enum operands operands;
	const char *options;	/* the letters of those that it takes */
	const char *help;
} commands[] = {
	{ "show", command_show, A_FILE, "bdDFiklos",
	  "  show FILE         show a PNG, JPEG, GIF, WebP, BMP, XBM or PNM, or another format\n"
	  "                    through vips or ImageMagick; - is standard input\n"
	  "    --kind KIND       auto (default), photo (dithered) or graphic (solid ink)\n"
	  "    --fit HOW         contain (default), cover, stretch or none\n"
	  "    --dither HOW      diffusion (default), ordered or none, as for a photo\n"
	  "    --background HOW  auto (default), black or white\n"
	  "    --loops COUNT     play an animation so often (default: as the file asks)\n"
	  "    --invert          show the negative; without it, white is a dot that is on\n" },
	{ "snapshot", command_snapshot, A_FILE, "d",
	  "  snapshot FILE     save the framebuffer as .png, .bmp, .pbm or .pgm; - is a PGM\n" },
	{ "clear", command_clear, NOTHING, "d",
	  "  clear             wipe the picture and the text\n" },
	{ "console", command_console, MAYBE_A_WORD, "dfpv",
	  "  console [on|off]  move a virtual terminal to the panel, or back\n"
	  "    --font NAME|FILE  4x6 (default), 5x8, 6x8 or a PSF file\n"
	  "    --vt NUMBER       the terminal (default: on, the active one; off, all)\n"
	  "    --depth BITS      1, 8, 16 or 32 (default: 16 in place of 1, else as it is)\n" },
	{ "status", command_status, NOTHING, "dnos",
	  "  status            keep showing host name, address, CPU, memory and disk\n"
	  "    --every SECONDS   how often (default 2); with 0, draw once and leave it\n" },
	{ "run", command_run, PROGRAM, "dDp",
	  "  run PROGRAM...    run a framebuffer program on the panel, and tidy up after it\n"
	  "    --depth BITS      1, 8, 16 (default) or 32\n"
	  "    --dither HOW      ordered, for photographs, or none (default: as it is)\n" },
	{ "autostart", command_autostart, A_CHOICE, "d",
	  "  autostart [WHAT]  choose what the panel does, now and at every boot; or print that\n"
	  "                    WHAT is status, show, console, clear or run, as above; or off\n" },
	{ "pattern", command_pattern, NOTHING, "dos",
	  "  pattern           show a test card\n" },
	{ "doctor", command_doctor, NOTHING, "",
	  "  doctor            say why the panel is dark\n" },
	{ "tune", command_tune, NOTHING, "d",
	  "  tune              find this panel's pace and settings, by asking what it shows\n" },
	{ "report", command_report, NOTHING, "",
	  "  report            print what a bug report needs, and nothing personal\n" },
	{ "help", command_help, MAYBE_A_WORD, "",
	  "  help [COMMAND]    print all commands and options, or one command's\n" },
};

static const struct {
	int letter;
	const char *help;
} shared_options[] = {
	{ 'd', "  -d, --device PATH  which panel: /dev/st7920-1, or just 1\n" },
	{ 'o', "  -o, --output FILE  show, pattern, status: write to a file; needs no panel\n" },
	{ 's', "      --size WxH     the size of that file's picture (default 128x64)\n" },
};

/* NULL means all commands. */
static void print_help(FILE *stream, const struct command *only)
{
	fputs("Usage: st7920ctl [OPTION]... COMMAND\n", stream);
	if (!only)
		fputs("Shows pictures, programs and a console on an ST7920 LCD, and sets it up.\n",
		      stream);
	fputc('\n', stream);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!only || only == &commands[i])
			fputs(commands[i].help, stream);
	fputc('\n', stream);
	for (size_t i = 0; i < ARRAY_SIZE(shared_options); i++)
		if (!only || strchr(only->options, shared_options[i].letter))
			fputs(shared_options[i].help, stream);
	fputs("  -h, --help         print this text\n"
	      "      --version      print the version\n"
	      "\n"
	      "See st7920ctl(1) for more.\n", stream);
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	return NULL;
}

static const struct command *need_command(const char *name)
{
	const struct command *command = find_command(name);

	if (!command)
		errx(EXIT_USAGE, "unknown command '%s'; see 'st7920ctl --help'", name);
	return command;
}

static int command_help(const struct request *request)
{
	print_help(stdout, request->operand ? need_command(request->operand) : NULL);
	return 0;
}

/* Else a file or the panel would get the number of a closed stream, and its messages. */
static void reserve_standard_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/", O_PATH | O_CLOEXEC) < 0)
			err(1, "/");
}

/* A report that a full disk has cut short must not pass for a whole one. */
static int finish_output(int status)
{
	/* Whoever closed it did not want it. */
	if (fcntl(STDOUT_FILENO, F_GETFL) & O_PATH)
		return status;
	if (fflush(stdout))
		err(1, "standard output");
	if (ferror(stdout))
		errx(1, "standard output: some of it could not be written");
	return status;
}

static bool ends_with_program(char **words, int count)
{
	const struct command *command = count > 1 ? find_command(words[0]) : NULL;

	if (command && command->operands == A_CHOICE)
		return ends_with_program(words + 1, count - 1);
	return command && command->operands == PROGRAM;
}

/* Options may stand anywhere. Leaves the other words, the command first, in @words. */
static void read_arguments(int argc, char **argv, struct request *request, char **words)
{
	int letter, count = 0;

	/* With the "-", a word that is no option comes as the letter 1. */
	while ((letter = getopt_long(argc, argv, "-" SHORT_OPTIONS, options, NULL)) != -1) {
		if (letter == 1) {
			words[count++] = optarg;
			if (ends_with_program(words, count))
				break;
		} else if (letter == 'h') {
			print_help(stdout, count ? find_command(words[0]) : NULL);
			exit(finish_output(0));
		} else if (letter == 'V') {
			puts("st7920ctl " ST7920_VERSION);
			exit(finish_output(0));
		} else {
			parse_option(request, letter, optarg);
			request->typed[letter] = optarg ?: "";
		}
	}
	while (optind < argc)
		words[count++] = argv[optind++];
}

static void check_operands(const struct command *command, char **operands)
{
	const char *extra = operands[0];

	if (!operands[0] && command->operands >= A_FILE)
		errx(EXIT_USAGE, "%s needs the name of a %s", command->name,
		     command->operands == A_FILE ? "file" : "program");
	if (extra && command->operands != NOTHING)
		extra = operands[1];
	if (extra && command->operands != PROGRAM)
		errx(EXIT_USAGE, "%s: unexpected argument '%s'", command->name, extra);
}

static void check_options(const struct command *command, const struct request *request)
{
	const char *const *given = request->typed;

	for (const struct option *option = options; option->name; option++)
		if (given[option->val] && !strchr(command->options, option->val))
			errx(EXIT_USAGE, "%s does not take --%s", command->name, option->name);
	if (given['s'] && !given['o'])
		errx(EXIT_USAGE, "--size needs --output; a panel has its own size");
	if (command->run == command_run && given['D'] && request->dither == DITHER_DIFFUSION)
		errx(EXIT_USAGE, "with run the driver dithers, so --dither takes ordered or none");
}

static const struct command *need_choice(const char *name)
{
	static const char * const choices[] = { "status", "show", "console", "clear", "run" };
	static const struct command plain = { .name = "autostart", .options = "d" };

	/* "apply" is what the unit runs. */
	if (!name || !strcmp(name, "off") || !strcmp(name, "apply"))
		return &plain;
	for (size_t i = 0; i < ARRAY_SIZE(choices); i++)
		if (!strcmp(name, choices[i]))
			return find_command(name);
	errx(EXIT_USAGE, "autostart takes status, show, console, clear, run or off; not '%s'",
	     name);
}

static void check_arguments(const struct command *command, const struct request *request)
{
	char **operands = request->operands;

	if (command->operands == A_CHOICE)
		command = need_choice(*operands ? *operands++ : NULL);
	check_operands(command, operands);
	check_options(command, request);
}

int main(int argc, char **argv)
{
	struct request request = { .width = 128, .height = 64, .font = "4x6", .interval = 2 };
	char **words = allocate((argc + 1) * sizeof(*words));
	const struct command *command;
	int status;

	reserve_standard_streams();
	read_arguments(argc, argv, &request, words);
	if (!words[0]) {
		print_help(stderr, NULL);
		errx(EXIT_USAGE, "no command given");
	}
	command = need_command(words[0]);
	request.operands = words + 1;
	request.operand = words[1];
	check_arguments(command, &request);

	status = command->run(&request);
	free(words);
	return finish_output(status);
}
