// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the fastest pace at which a frame arrives whole: first the write time, in five
 * answers, and then the switch time, in three.
 */
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "commands/tune/ask.h"
#include "commands/tune/trials.h"
#include "panel/node.h"
#include "picture/picture.h"
#include "sharing/transaction.h"

#define SLOWEST_OSCILLATOR_NS 83000

/* Write times from 17 to 301 us. The middle one, which is tried first, is the datasheet's. */
#define RUNGS 31
#define RUNG_RATIO 1.1

/* With a rung, the margin comes to at most 21% over the chip's limit. */
#define MARGIN 1.1
/* Less over a measured pace, which includes the host's own time. */
#define MEASURED_MARGIN 1.05

/* Switch times go from 1 to 3 write times in halves, as SPI adds only whole bytes to a gap. */
#define SWITCH_STEPS 4
#define SAFE_SWITCH_RATIO 3

/* A bus that is this much slower than asked may be faster another time. */
#define SLUGGISH 1.5

static const struct pace safe_pace = { 300000, 300000 };

struct search {
	const struct panel *panel;
	struct picture card, snow;
	double stretch;		/* the last card's time, over what its pace asked for */
};

static int round_up(double ns)
{
	int whole = lround(ns);

	return roundup(whole, 100);
}

static struct pace rung(int index)
{
	int write_ns = round_up(DATASHEET_WRITE_TIME_NS * pow(RUNG_RATIO, index - RUNGS / 2));

	return (struct pace){ write_ns, SAFE_SWITCH_RATIO * write_ns };
}

static void set_pace(struct pace pace)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", pace.write_ns);
	transaction_set("write_time_ns", text);
	snprintf(text, sizeof(text), "%d", pace.switch_ns);
	transaction_set("switch_time_ns", text);
}

/* After lost writes, the controller may be in any state. */
static void restart(const struct panel *panel)
{
	panel_set(panel, "reinit", "1");
}

/* Differs from the card in every word, however the panel is turned, and is plainly not it. */
static struct picture draw_snow(const struct picture *card)
{
	struct picture snow = picture_new(card->width, card->height, false);

	for (int y = 0; y < card->height; y++) {
		for (int x = 0; x < card->width; x++) {
			bool flip = (x + y) % 8 == 0 || random() % 2;

			*picture_at(&snow, x, y) = *picture_at(card, x, y) ^ (flip ? WHITE : 0);
		}
	}
	return snow;
}

/* Each line of a controller takes two bytes of address, and two for each 16 dots. */
static double frame_ns(const struct panel *panel, struct pace pace)
{
	bool sideways = panel_is_on_its_side(panel);
	int width = sideways ? panel->var.yres : panel->var.xres;
	int height = sideways ? panel->var.xres : panel->var.yres;
	int lines = MIN(height, 32), words = howmany(width, 16);

	/* Two controllers work side by side. One has the lower half in the same lines. */
	words *= node_controllers(path_join(panel->attributes.text, "of_node").text) > 1 ?
		 lines : height;
	return 2.0 * words * pace.write_ns + 2.0 * lines * pace.switch_ns;
}

static bool looks_clean(struct search *search, struct pace pace)
{
	char question[128], answer;

	if (pace.switch_ns == SAFE_SWITCH_RATIO * pace.write_ns)
		snprintf(question, sizeof(question),
			 "With %.0f microseconds for each byte, is the card clean?",
			 pace.write_ns / 1e3);
	else
		snprintf(question, sizeof(question),
			 "With a pause of %.0f microseconds before each line, is the card clean?",
			 pace.switch_ns / 1e3);
	do {
		set_pace(safe_pace);
		panel_store(search->panel, &search->snow);
		restart(search->panel);
		set_pace(pace);
		search->stretch = panel_time_write(search->panel, &search->card) * 1e9 /
				  frame_ns(search->panel, pace);
		answer = ask(question, "ynr");
	} while (answer == 'r');
	return answer == 'y';
}

/* A clean card proves only the pace that the bus really kept, which may be slower than asked. */
static void find_write_time(struct search *search, struct findings *findings)
{
	int low = 0, high = RUNGS;

	while (low < high) {
		int middle = (low + high) / 2, measured, proven;
		struct pace pace = rung(middle);

		if (!looks_clean(search, pace)) {
			findings->garbled_ns = pace.write_ns;
			low = middle + 1;
			continue;
		}
		high = middle;
		measured = round_up(pace.write_ns * search->stretch);
		proven = round_up(MAX(pace.write_ns * MARGIN, measured * MEASURED_MARGIN));
		if (!findings->clean_ns || proven < findings->pace.write_ns) {
			findings->pace.write_ns = proven;
			findings->clean_ns = pace.write_ns;
			findings->measured_ns = measured;
		}
	}
	if (!findings->clean_ns)
		errx(1, "the card was never clean, at any pace; try 'st7920ctl doctor'");
}

static int find_switch_time(struct search *search, int write_ns)
{
	int low = 0, high = SWITCH_STEPS;

	while (low < high) {
		int middle = (low + high) / 2;

		if (looks_clean(search, (struct pace){ write_ns, write_ns * (2 + middle) / 2 }))
			high = middle;
		else
			low = middle + 1;
	}
	/* The write time has its margin already. */
	return high ? round_up(MIN(write_ns * (2 + high) / 2 * MARGIN,
				   write_ns * SAFE_SWITCH_RATIO)) : write_ns;
}

/* Such a bus hides the chip's switch time, and maybe its write time too. */
static void settle_for_sluggish_bus(struct findings *findings)
{
	struct pace *pace = &findings->pace;

	printf("The bus took %.1f us a write when asked for %.1f; see 'st7920ctl doctor'.\n",
	       findings->measured_ns / 1e3, findings->clean_ns / 1e3);
	pace->write_ns = MIN(pace->write_ns,
			     findings->garbled_ns ? rung(RUNGS).write_ns : DATASHEET_WRITE_TIME_NS);
	pace->switch_ns = MAX(pace->write_ns,
			      MIN(SAFE_SWITCH_RATIO * pace->write_ns, SLOWEST_OSCILLATOR_NS));
}

void find_pace(const struct panel *panel, struct findings *findings)
{
	struct search search = { .panel = panel };

	search.card = draw_card(panel->var.xres, panel->var.yres);
	search.snow = draw_snow(&search.card);

	find_write_time(&search, findings);
	if (findings->measured_ns > findings->clean_ns * SLUGGISH)
		settle_for_sluggish_bus(findings);
	else
		findings->pace.switch_ns = find_switch_time(&search, findings->pace.write_ns);

	set_pace(findings->pace);
	restart(panel);
	free(search.card.pixels);
	free(search.snow.pixels);
}
