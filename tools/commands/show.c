// SPDX-License-Identifier: GPL-2.0-only
/* The show command: from a file to the panel. */
#include <errno.h>
#include <stdlib.h>
#include <sys/param.h>
#include <time.h>

#include "commands/commands.h"
#include "picture/formats/load.h"
#include "sharing/acquire.h"

#define NS_A_MS 1000000
/* How soon an animation notices another command, and how late a wake-up means Ctrl-Z */
#define POLL_MS 100
#define STOPPED_MS 500

static void sleep_until(uint64_t ms)
{
	struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * NS_A_MS };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
		;
}

/* Returns false if another command has drawn, or is about to. */
static bool show_until(const struct panel *panel, const struct frame *frame, uint64_t end_ms)
{
	uint64_t due_ms = now_ms();

	panel_write(panel, &frame->dots);
	for (;;) {
		if (animation_must_end(panel, &frame->dots, now_ms() > due_ms + STOPPED_MS))
			return false;
		if (now_ms() >= end_ms)
			return true;
		due_ms = MIN(end_ms, now_ms() + POLL_MS);
		sleep_until(due_ms);
	}
}

/*
 * A write returns once the glass shows it. The frame that is due by then comes next,
 * so a slow bus drops frames and the film keeps its time.
 */
static void play(const struct panel *panel, const struct film *film, unsigned int plays)
{
	const struct frame *last = &film->frames[film->count - 1], *frame = NULL;
	uint64_t start = now_ms(), elapsed = 0;

	animation_begin(panel);
	while (plays == FOREVER || elapsed / last->end_ms < plays) {
		uint64_t into_play = elapsed % last->end_ms;

		for (frame = film->frames; frame->end_ms <= into_play; frame++)
			;
		if (!show_until(panel, frame, start + elapsed - into_play + frame->end_ms))
			return;
		elapsed = now_ms() - start;
	}
	if (frame != last)
		panel_write(panel, &last->dots);
}

/* Who names a way to dither wants it used. */
static enum kind choose_kind(const struct request *request)
{
	return request->typed['D'] ? KIND_PHOTO : request->kind;
}

int command_show(const struct request *request)
{
	struct style style = {
		.width = request->width,
		.height = request->height,
		.kind = choose_kind(request),
		.fit = request->fit,
		.dither = request->dither,
		.background = request->background,
		.invert = request->invert,
	};
	struct panel panel;
	struct film film;

	if (request->output) {
		film = load_first_frame(request->operand, &style);
		picture_save(&film.frames[0].dots, request->output);
	} else {
		open_to_draw(&panel, request->device);
		style.width = panel.var.xres;
		style.height = panel.var.yres;
		film = load_film(request->operand, &style);
		acquire_panel(&panel);
		explain_obstacles(&panel, ANY_OBSTACLE);
		if (film.count == 1)
			panel_write(&panel, &film.frames[0].dots);
		else
			play(&panel, &film, request->loops ?: film.plays);
	}
	film_free(&film);
	return 0;
}
