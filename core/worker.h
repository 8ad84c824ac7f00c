/* SPDX-License-Identifier: GPL-2.0-only */
/* The one worker that talks to the controllers. */
#ifndef ST7920_WORKER_H
#define ST7920_WORKER_H

#include <linux/workqueue.h>

#include "link.h"
#include "tickets.h"

struct st7920;

/**
 * struct st7920_worker - the worker's state; others use the functions below
 * @work: one update
 * @retry_work: asks for another after an error
 * @scrub_work: asks for a scrub
 * @requests: what the next update must do besides
 * @tickets: what has been asked for, and what shows
 * @error: how the last update ended
 * @offline: set from outside, then flushed: leave the hardware alone
 * @started: the chips are started, and match their shadows
 * @scrub_due: a scrub waits for the glass to be lit
 * @losses_running: how many scrubs in a row have found RAM random
 * @backoff_ms: the wait before the last retry
 * @early_tries: how many have come since, before their time
 * @armed_scrub_ms: the interval that @scrub_work was set to
 * @link: the controllers
 * @verdict: of the last wiring test, or empty; under the panel's lock
 * @counters: for debugfs
 */
struct st7920_worker {
	struct work_struct work;
	struct delayed_work retry_work;
	struct delayed_work scrub_work;

	unsigned long requests;
	struct st7920_tickets tickets;
	int error;
	bool offline;

	bool started;
	bool scrub_due;
	unsigned int losses_running;
	unsigned int backoff_ms;
	unsigned int early_tries;
	unsigned int armed_scrub_ms;
	struct st7920_link link;
	char verdict[ST7920_VERDICT_SIZE];

	struct {
		unsigned long updates, errors, recoveries, repairs, power_losses;
	} counters;
};

int st7920_create_workqueue(void);
void st7920_destroy_workqueue(void);
void st7920_worker_init(struct st7920 *panel);
void st7920_worker_free(struct st7920 *panel);

void st7920_update_soon(struct st7920 *panel);
void st7920_wait_for_glass(struct st7920 *panel);
int st7920_sync(struct st7920 *panel);
int st7920_sync_text(struct st7920 *panel);
void st7920_request_restart(struct st7920 *panel);
int st7920_run_wiring_test(struct st7920 *panel);
void st7920_set_blanked(struct st7920 *panel, bool blanked);
void st7920_go_online(struct st7920 *panel);
void st7920_go_offline(struct st7920 *panel);
void st7920_halt(struct st7920 *panel);

#endif /* ST7920_WORKER_H */
