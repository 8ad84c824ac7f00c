// SPDX-License-Identifier: GPL-2.0-only
/* What only eyes can tell about a module: how it scrolls, its font ROM and its glass. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "commands/tune/ask.h"
#include "commands/tune/trials.h"
#include "picture/picture.h"
#include "sharing/transaction.h"

/* Three eighths of the glass, which leaves the controller's window far from its start */
#define ROLL_STEPS 3

/* In GB 2312, the bracket has the code that the star has in Big5. */
#define STAR_ROW "1 ★  2 」"
#define STAR_QUESTION "In the first row of text, which number is followed by a star?"

static void show_rolled(const struct panel *panel, const struct picture *card, int eighths)
{
	struct picture rolled = picture_new(card->width, card->height, false);
	bool sideways = panel_is_on_its_side(panel);
	int dx = sideways ? card->width * eighths / 8 : 0;
	int dy = sideways ? 0 : card->height * eighths / 8;

	for (int y = 0; y < card->height; y++)
		for (int x = 0; x < card->width; x++)
			*picture_at(&rolled, (x + dx) % card->width, (y + dy) % card->height) =
				*picture_at(card, x, y);
	panel_write(panel, &rolled);
	free(rolled.pixels);
}

void try_rolling(const struct panel *panel, struct findings *findings)
{
	struct picture card = draw_card(panel->var.xres, panel->var.yres);
	char answer;

	do {
		show_rolled(panel, &card, ROLL_STEPS);
		transaction_set("update_mode", "rolling");
		for (int step = ROLL_STEPS - 1; step >= 0; step--)
			show_rolled(panel, &card, step);
		answer = ask("After rolling into place: is the card clean?", "ynr");
		transaction_set("update_mode", "direct");
		panel_set(panel, "reinit", "1");
	} while (answer == 'r');
	free(card.pixels);

	findings->rolling = answer == 'y' ? ROLLING_CLEAN : ROLLING_GARBLED;
	/* Flipping rests on the same register, and someone chose it. */
	if (findings->rolling == ROLLING_CLEAN)
		findings->update_mode = strcmp(transaction_old_value("update_mode"), "flip") ?
					"rolling" : "flip";
	else
		findings->update_mode = "direct";
}

void try_charset(const struct panel *panel, struct findings *findings)
{
	char shown[64], answer;

	/* Before the font changes how it reads */
	transaction_old_value("line0");
	transaction_set("charset", "gb2312");
	if (path_exists(panel->attributes.text, "font"))
		transaction_set("font", "rom");
	transaction_set("line0", STAR_ROW);
	transaction_set("mode", "text");

	attribute_line(panel->attributes.text, "line0", shown, sizeof(shown));
	if (!strcmp(shown, STAR_ROW)) {
		while ((answer = ask(STAR_QUESTION, "12nr")) == 'r') {
			transaction_set("line0", STAR_ROW);
			panel_set(panel, "reinit", "1");
		}
		findings->charset = answer == '1' ? "gb2312" : answer == '2' ? "big5" : "ascii";
	} else {
		puts("The ROM cannot be tried: the panel is too narrow, or nls_cp936 is missing.");
		ask_at_most(2);
	}
	transaction_set("mode", "graphics");
}

/* Returns the first answer that is not "repeat". */
static char ask_about(const struct panel *panel, const struct picture *picture,
		      const char *question)
{
	char answer;

	panel_write(panel, picture);
	while ((answer = ask(question, "ynr")) == 'r') {
		panel_store(panel, picture);
		panel_set(panel, "reinit", "1");
	}
	return answer;
}

void try_invert(const struct panel *panel, struct findings *findings)
{
	struct picture night = picture_new(panel->var.xres, panel->var.yres, false);
	int diameter = MIN(night.width, night.height) * 3 / 4;

	for (int y = 0; y < night.height; y++) {
		for (int x = 0; x < night.width; x++) {
			int dx = 2 * x + 1 - night.width, dy = 2 * y + 1 - night.height;

			if (dx * dx + dy * dy <= diameter * diameter)
				*picture_at(&night, x, y) = WHITE;
		}
	}
	findings->invert = ask_about(panel, &night,
				     "Is the disc lighter than what is around it?") == 'n';
	free(night.pixels);
}

bool take_last_look(const struct panel *panel, const struct findings *findings)
{
	struct picture card = draw_card(panel->var.xres, panel->var.yres);
	bool wanted;

	transaction_set("update_mode", findings->update_mode);
	transaction_set("invert", findings->invert ? "1" : "0");
	puts("Take a last look: the card is now drawn with them. If it is not clean, or the\n"
	     "glass is blank, answer q, and everything goes back to how it was.");
	wanted = ask_about(panel, &card, "Save them in config.txt?") == 'y';
	free(card.pixels);
	return wanted;
}
