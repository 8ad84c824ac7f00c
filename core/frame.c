// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sending the composed scenes. A frame shows the picture as it was at its start. It
 * goes out in batches, and text that was written since may overtake the rest.
 */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "compose.h"
#include "frame.h"
#include "panel.h"

/* About the longest that text waits for a picture */
#define BATCH_NS		7000000U
/* One scan of the glass at the slowest oscillator, and a tenth for a slewed system clock */
#define SCAN_US			23500

/* Returns whether it has planned the text of a ticket later than @ticket, and moves that on. */
static bool take_up_text(struct st7920 *panel, unsigned int *ticket)
{
	struct st7920_link *link = &panel->worker.link;
	unsigned int latest = st7920_last_ticket(&panel->worker.tickets), i;
	bool fits = true;

	if (latest == *ticket)
		return false;

	mutex_lock(&panel->lock);
	for (i = 0; i < link->count; i++)
		fits &= st7920_recompose_text(&link->chips[i].scene, &panel->model,
					      st7920_shown_settings(panel));
	mutex_unlock(&panel->lock);

	for (i = 0; i < link->count; i++)
		st7920_plan_text(&link->chips[i]);
	if (fits)
		*ticket = latest;
	return fits;
}

static bool text_is_in_view(const struct st7920_link *link)
{
	unsigned int i;

	for (i = 0; i < link->count; i++)
		if (!st7920_text_is_in_view(&link->chips[i]))
			return false;
	return true;
}

/* Returns whether this is the last batch. No controller flips until all can. */
static bool plan_batch(struct st7920_link *link, unsigned int size)
{
	bool last = true;
	unsigned int i;

	for (i = 0; i < link->count; i++)
		last &= st7920_plan_lines(&link->chips[i], size);
	for (i = 0; i < link->count && last; i++)
		st7920_plan_finish(&link->chips[i]);
	return last;
}

static int send_batches(struct st7920 *panel, unsigned int *text_ticket)
{
	struct st7920_tickets *tickets = &panel->worker.tickets;
	struct st7920_link *link = &panel->worker.link;
	unsigned int size = min(BATCH_NS / link->pace.write_ns, ST7920_BATCH_WRITES);
	bool new_text = true;

	for (;;) {
		/* Text goes alone, so that its writer waits no longer than it takes. */
		bool text_only = st7920_link_queued(link);
		bool last = plan_batch(link, text_only ? 0 : size);
		int ret = st7920_link_send(link);

		if (ret || last)
			return ret;
		/* A suspend or an unbind need not wait for a picture that it will darken. */
		if (link->chips[0].scene.lit && READ_ONCE(panel->settings.stopped))
			return 0;
		if (new_text && text_is_in_view(link))
			st7920_announce(tickets, &tickets->text_shown, *text_ticket);

		/* Never twice running, or busy writers of text would starve the picture. */
		new_text = !text_only && take_up_text(panel, text_ticket);
	}
}

/* @text_ticket comes in as the update's own, and ends as that of the last text taken up. */
int st7920_send_frame(struct st7920 *panel, bool rewrite, unsigned int *text_ticket)
{
	struct st7920_link *link = &panel->worker.link;
	unsigned long writes = link->writes;
	bool flips = false;
	unsigned int i;
	int ret;

	for (i = 0; i < link->count; i++) {
		struct st7920_chip *chip = &link->chips[i];

		cond_resched();
		st7920_plan_begin(chip, rewrite);
		flips |= chip->scene.lit && chip->scene.update_mode == ST7920_UPDATE_FLIP &&
			 chip->window != chip->shadow.window;
	}

	ret = send_batches(panel, text_ticket);
	if (link->writes != writes)
		panel->worker.counters.updates++;

	/* The chip may flip only at its next scan. Until then the old page shows. */
	if (flips && !ret)
		usleep_range(SCAN_US, SCAN_US + 100);
	return ret;
}
