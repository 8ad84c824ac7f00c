/* SPDX-License-Identifier: GPL-2.0-only */
/* From a scene and the shadow to the writes that make them equal. */
#ifndef ST7920_PLAN_H
#define ST7920_PLAN_H

#include "scene.h"
#include "shadow.h"

/**
 * struct st7920_chip - one controller, and how far its update has come
 * @scene: what it should show
 * @shadow: what it holds, once the queued writes are sent
 * @rewrite: this update sends even what the shadow says is there
 * @window: the scroll position at which this update ends
 * @gdram_first: the line of GDRAM at which it began
 * @gdram_done: how many lines from there on are planned
 */
struct st7920_chip {
	struct st7920_scene scene;
	struct st7920_shadow shadow;

	bool rewrite;
	unsigned int window;
	unsigned int gdram_first;
	unsigned int gdram_done;
};

void st7920_forget(struct st7920_shadow *shadow);
void st7920_plan_start(struct st7920_shadow *shadow);
void st7920_plan_scrub(struct st7920_shadow *shadow);
void st7920_plan_home(struct st7920_shadow *shadow);
void st7920_plan_stop(struct st7920_shadow *shadow);

/*
 * An update is one begin, st7920_plan_gdram() until it returns true, and one finish. The
 * queue must be sent between two of those calls, and newer text may be planned there.
 */
void st7920_plan_begin(struct st7920_chip *chip, bool rewrite);
bool st7920_plan_gdram(struct st7920_chip *chip, unsigned int batch);
void st7920_plan_text(struct st7920_chip *chip);
void st7920_plan_finish(struct st7920_chip *chip);
bool st7920_text_is_in_view(const struct st7920_chip *chip);

#endif /* ST7920_PLAN_H */
