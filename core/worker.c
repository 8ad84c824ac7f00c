// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one worker that talks to the controllers. Everything else changes memory,
 * takes a ticket, and may wait for that ticket to be shown.
 *
 * A frame shows the picture as it was at its start. It goes out in batches, and
 * text that was written since may overtake the rest.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "compose.h"
#include "panel.h"
#include "readback.h"

/* One scan of the glass at the slowest oscillator, and a tenth for a slewed system clock */
#define SCAN_US			23500

/* A clone whose RAM cannot be read seems to lose power before every scrub. */
#define MAX_LOSSES_RUNNING	3

#define FIRST_BACKOFF_MS	50U
#define LAST_BACKOFF_MS		5000U
/* The bus's own driver may log each failure. */
#define MAX_EARLY_TRIES		10

enum {
	REQUEST_ATTEMPT,	/* try now, though the last update failed */
	REQUEST_SYNC,		/* the same, but only so often */
	REQUEST_RESTART,
	REQUEST_SCRUB,
	REQUEST_WIRING_TEST,
};

static struct workqueue_struct *st7920_workqueue;

static int start(struct st7920 *panel)
{
	struct st7920_link *link = &panel->worker.link;

	/*
	 * RST and PSB may be on an expander that has lost power, so that is set up first.
	 * A dead bus fails later. Failing at once would use up the early tries in a moment.
	 */
	if (st7920_has_power(&panel->power))
		st7920_link_retake(link);
	return st7920_power_up(panel) ?: st7920_link_start(link, panel->power.reset);
}

/* A start from an unknown state may change two mode flags at once. Stopping first avoids it. */
static void stop(struct st7920_worker *worker)
{
	/* If this fails, the start that follows will say so. */
	if (worker->started)
		st7920_link_stop(&worker->link);
	worker->started = false;
}

static bool can_read_back(const struct st7920 *panel)
{
	return panel->bus->ops->read && !panel->model.look_alike &&
	       panel->worker.losses_running < MAX_LOSSES_RUNNING;
}

static int start_after_power_loss(struct st7920 *panel)
{
	struct st7920_worker *worker = &panel->worker;

	worker->counters.power_losses++;
	worker->losses_running++;
	if (can_read_back(panel))
		dev_warn_ratelimited(panel->dev, "the panel lost power; starting it again\n");
	else
		dev_warn_ratelimited(panel->dev,
				     "RAM keeps reading back wrong; scrubs rewrite it until reinit\n");

	stop(worker);
	return start(panel);
}

static int read_back(struct st7920 *panel)
{
	struct st7920_worker *worker = &panel->worker;
	struct st7920_readback result;
	unsigned int i;
	int ret;

	for (i = 0; i < panel->bus->controllers; i++) {
		ret = st7920_read_back(&worker->link, i, &result);
		if (ret)
			return ret;
		if (result.lost_power)
			return start_after_power_loss(panel);

		worker->counters.repairs += result.wrong;
	}
	worker->losses_running = 0;
	return 0;
}

static void set_verdict(struct st7920 *panel, const char *verdict)
{
	mutex_lock(&panel->lock);
	strscpy(panel->worker.verdict, verdict, sizeof(panel->worker.verdict));
	mutex_unlock(&panel->lock);
}

static int test_wiring(struct st7920 *panel)
{
	struct st7920_worker *worker = &panel->worker;
	char verdict[ST7920_VERDICT_SIZE] = "";
	int ret = 0;

	if (st7920_has_power(&panel->power))
		ret = st7920_test_wiring(&worker->link, verdict);

	set_verdict(panel, ret < 0 ? "" : verdict);
	if (ret <= 0)
		return ret;

	panel->bus->diagnosis = worker->verdict;
	return -EIO;
}

/* Makes the chips match their shadows. A scrub that cannot read leaves RAM to the frame. */
static int prepare(struct st7920 *panel, bool scrub, bool test)
{
	struct st7920_worker *worker = &panel->worker;
	int ret = 0;

	if (!worker->started) {
		ret = start(panel);
	} else if (scrub) {
		ret = st7920_link_restore_modes(&worker->link);
		if (!ret && can_read_back(panel))
			ret = read_back(panel);
	}

	/* Even after an error, whose cause it may find */
	if (test)
		ret = test_wiring(panel) ?: ret;
	return ret;
}

/* Plans text that is newer than @ticket. Returns whether it did, and then updates @ticket. */
static bool take_up_text(struct st7920 *panel, unsigned int *ticket)
{
	struct st7920_link *link = &panel->worker.link;
	unsigned int latest = st7920_last_ticket(&panel->worker.tickets), i;
	bool fits = true;

	if (latest == *ticket)
		return false;

	mutex_lock(&panel->lock);
	for (i = 0; i < link->bus->controllers; i++)
		fits &= st7920_recompose_text(&link->chips[i].scene, &panel->model,
					      st7920_shown_settings(panel));
	mutex_unlock(&panel->lock);

	for (i = 0; i < link->bus->controllers; i++)
		st7920_plan_text(&link->chips[i]);
	if (fits)
		*ticket = latest;
	return fits;
}

static bool text_is_in_view(const struct st7920_link *link)
{
	unsigned int i;

	for (i = 0; i < link->bus->controllers; i++)
		if (!st7920_text_is_in_view(&link->chips[i]))
			return false;
	return true;
}

/* Returns whether this is the last batch. No controller flips until all can. */
static bool plan_batch(struct st7920_link *link, unsigned int size)
{
	bool last = true;
	unsigned int i;

	for (i = 0; i < link->bus->controllers; i++)
		last &= st7920_plan_gdram(&link->chips[i], size);
	for (i = 0; i < link->bus->controllers && last; i++)
		st7920_plan_finish(&link->chips[i]);
	return last;
}

static int send_batches(struct st7920 *panel, unsigned int *text_ticket)
{
	struct st7920_tickets *tickets = &panel->worker.tickets;
	struct st7920_link *link = &panel->worker.link;
	unsigned int size = st7920_link_batch_writes(link);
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

/* @text_ticket starts as the update's ticket, and ends as that of the newest text sent. */
static int send_frame(struct st7920 *panel, bool rewrite, unsigned int *text_ticket)
{
	struct st7920_link *link = &panel->worker.link;
	unsigned long writes = link->writes;
	bool flips = false;
	unsigned int i;
	int ret;

	for (i = 0; i < link->bus->controllers; i++) {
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

static void report(struct st7920 *panel, int error)
{
	struct st7920_worker *worker = &panel->worker;

	if (error) {
		if (!worker->error)
			dev_err_ratelimited(panel->dev, "%s: %pe\n",
					    panel->bus->diagnosis ?: "bus error", ERR_PTR(error));
		panel->bus->diagnosis = NULL;
		worker->counters.errors++;
	} else if (worker->error) {
		dev_info_ratelimited(panel->dev, "the panel is back\n");
		worker->counters.recoveries++;
	}
	WRITE_ONCE(worker->error, error);
}

static void arm_retry(struct st7920_worker *worker)
{
	cancel_delayed_work(&worker->retry_work);
	if (!worker->error) {
		worker->backoff_ms = 0;
		return;
	}

	worker->backoff_ms = clamp(2 * worker->backoff_ms, FIRST_BACKOFF_MS, LAST_BACKOFF_MS);
	schedule_delayed_work(&worker->retry_work, msecs_to_jiffies(worker->backoff_ms));
}

/* The interval counts from the end of a scrub, so that scrubs never fill the bus. */
static void arm_scrub(struct st7920_worker *worker, unsigned int interval_ms, bool scrubbed)
{
	if (scrubbed || interval_ms != worker->armed_scrub_ms)
		cancel_delayed_work(&worker->scrub_work);

	worker->armed_scrub_ms = interval_ms;
	if (interval_ms)
		schedule_delayed_work(&worker->scrub_work, msecs_to_jiffies(interval_ms));
}

static void take_pace(struct st7920_worker *worker, const struct st7920_pace *wanted)
{
	struct st7920_pace *pace = &worker->link.pace;
	unsigned int switch_ns = max(wanted->switch_ns, wanted->write_ns);

	/* A user who slows the pace has likely seen garbage, which only a scrub repairs. */
	if (wanted->write_ns > pace->write_ns || switch_ns > pace->switch_ns)
		worker->scrub_due = true;

	pace->write_ns = wanted->write_ns;
	pace->switch_ns = switch_ns;
}

static void update(struct st7920 *panel, unsigned long requests, unsigned int *text_ticket)
{
	struct st7920_worker *worker = &panel->worker;
	struct st7920_link *link = &worker->link;
	struct st7920_bus *bus = panel->bus;
	unsigned int scrub_ms, i;
	bool lit, scrub;
	int ret;

	mutex_lock(&panel->lock);
	panel->settings.blanked = READ_ONCE(panel->blanked);
	for (i = 0; i < bus->controllers; i++)
		st7920_compose(&link->chips[i].scene, &panel->model, st7920_shown_settings(panel),
			       &panel->pixels);
	take_pace(worker, &panel->pace);
	lit = link->chips[0].scene.lit;
	scrub_ms = lit ? panel->scrub_ms : 0;
	mutex_unlock(&panel->lock);

	if (requests & BIT(REQUEST_RESTART)) {
		stop(worker);
		worker->losses_running = 0;
		if (bus->ops->restart)
			bus->ops->restart(bus);
	}

	if ((requests & BIT(REQUEST_SCRUB)) && scrub_ms)
		worker->scrub_due = true;
	scrub = worker->scrub_due && lit && worker->started;
	/* A start leaves nothing to scrub. */
	if (scrub || !worker->started)
		worker->scrub_due = false;

	if (!lit)
		st7920_set_backlight(panel, false);
	ret = prepare(panel, scrub, requests & BIT(REQUEST_WIRING_TEST));
	if (!ret)
		ret = send_frame(panel, scrub && !can_read_back(panel), text_ticket);
	if (!ret && lit)
		st7920_set_backlight(panel, true);

	/* A torn write may have run as any instruction, so nothing is known. */
	worker->started = !ret;
	report(panel, ret);
	st7920_ticker_set_lit(&panel->ticker, lit && !ret);
	arm_retry(worker);
	arm_scrub(worker, ret ? 0 : scrub_ms, scrub);
}

/* Drawing must not defeat the backoff, and those who wait may cut it short only a few times. */
static bool may_try(struct st7920_worker *worker)
{
	if (!worker->error || test_bit(REQUEST_ATTEMPT, &worker->requests)) {
		worker->early_tries = 0;
		return true;
	}
	if (!test_bit(REQUEST_SYNC, &worker->requests) || worker->early_tries == MAX_EARLY_TRIES)
		return false;

	worker->early_tries++;
	return true;
}

static void st7920_update_work(struct work_struct *work)
{
	struct st7920 *panel = container_of(work, struct st7920, worker.work);
	struct st7920_worker *worker = &panel->worker;
	unsigned int ticket = st7920_last_ticket(&worker->tickets), text_ticket = ticket;

	if (READ_ONCE(worker->offline)) {
		if (test_and_clear_bit(REQUEST_WIRING_TEST, &worker->requests))
			set_verdict(panel, "");
	} else if (may_try(worker)) {
		update(panel, xchg(&worker->requests, 0), &text_ticket);
	}

	st7920_announce(&worker->tickets, &worker->tickets.text_shown, text_ticket);
	st7920_announce(&worker->tickets, &worker->tickets.shown, ticket);
}

static unsigned int take_ticket(struct st7920_worker *worker)
{
	unsigned int ticket = st7920_new_ticket(&worker->tickets);

	queue_work(st7920_workqueue, &worker->work);
	return ticket;
}

static unsigned int request(struct st7920_worker *worker, unsigned int what)
{
	set_bit(what, &worker->requests);
	return take_ticket(worker);
}

/* Says that something has changed. Safe in any context, and after an unbind. */
void st7920_update_soon(struct st7920 *panel)
{
	take_ticket(&panel->worker);
}

/* Waits for the updates that have been asked for, and asks for none. For kernel threads. */
void st7920_wait_for_glass(struct st7920 *panel)
{
	struct st7920_tickets *tickets = &panel->worker.tickets;
	unsigned int ticket = st7920_last_ticket(tickets);

	wait_event_idle(tickets->waiters, st7920_wait_is_over(tickets, &tickets->shown, ticket));
}

static int wait_for_ticket(struct st7920_worker *worker, const unsigned int *shown,
			   unsigned int ticket)
{
	struct st7920_tickets *tickets = &worker->tickets;

	if (wait_event_killable(tickets->waiters, st7920_wait_is_over(tickets, shown, ticket)))
		return -EINTR;
	return READ_ONCE(worker->error);
}

/*
 * Returns once the glass shows all that was asked for, or with the bus's error. If the
 * system is going to sleep it returns at once, and the change shows after the resume.
 */
int st7920_sync(struct st7920 *panel)
{
	struct st7920_worker *worker = &panel->worker;

	return wait_for_ticket(worker, &worker->tickets.shown, request(worker, REQUEST_SYNC));
}

/* The same for a change that leaves GDRAM alone, without waiting for a picture. */
int st7920_sync_text(struct st7920 *panel)
{
	struct st7920_worker *worker = &panel->worker;

	return wait_for_ticket(worker, &worker->tickets.text_shown, request(worker, REQUEST_SYNC));
}

/* Makes the next update reset and initialise the controllers first. A sync must follow. */
void st7920_request_restart(struct st7920 *panel)
{
	set_bit(REQUEST_RESTART, &panel->worker.requests);
}

/* Succeeds if there is a verdict, even a bad one. */
int st7920_run_wiring_test(struct st7920 *panel)
{
	struct st7920_worker *worker = &panel->worker;
	unsigned int ticket;
	int ret;

	set_bit(REQUEST_WIRING_TEST, &worker->requests);
	ticket = request(worker, REQUEST_ATTEMPT);
	ret = wait_for_ticket(worker, &worker->tickets.shown, ticket);
	if (st7920_is_shown(&worker->tickets.shown, ticket) && READ_ONCE(worker->verdict[0]))
		return 0;
	return ret ?: -EBUSY;
}

/* Takes no lock and does not wait: the caller holds the console, or is an oops. */
void st7920_set_blanked(struct st7920 *panel, bool blanked)
{
	WRITE_ONCE(panel->blanked, blanked);
	st7920_update_soon(panel);
}

static void set_stopped(struct st7920 *panel, bool stopped)
{
	mutex_lock(&panel->lock);
	WRITE_ONCE(panel->settings.stopped, stopped);
	mutex_unlock(&panel->lock);
}

/* Lets the next update power the panel and start it. After an error the worker keeps trying. */
void st7920_go_online(struct st7920 *panel)
{
	set_stopped(panel, false);
	WRITE_ONCE(panel->worker.offline, false);
	set_bit(REQUEST_ATTEMPT, &panel->worker.requests);
}

static void update_once_more(struct st7920_worker *worker)
{
	request(worker, REQUEST_ATTEMPT);
	flush_work(&worker->work);
}

static void leave_hardware_alone(struct st7920_worker *worker)
{
	WRITE_ONCE(worker->offline, true);
	flush_work(&worker->work);
	cancel_delayed_work_sync(&worker->retry_work);
	cancel_delayed_work_sync(&worker->scrub_work);
	worker->started = false;
}

/* Leaves the glass dark, the supply off and the hardware alone. Drawing goes on in memory. */
void st7920_go_offline(struct st7920 *panel)
{
	set_stopped(panel, true);
	update_once_more(&panel->worker);
	leave_hardware_alone(&panel->worker);
	st7920_power_down(panel);
}

/* The same for good, but leaves the last page on the glass, and the supply and backlight on. */
void st7920_halt(struct st7920 *panel)
{
	update_once_more(&panel->worker);
	/* No retry will come. */
	if (READ_ONCE(panel->worker.error))
		update_once_more(&panel->worker);
	leave_hardware_alone(&panel->worker);
	st7920_power_keep(panel);
}

static void request_retry(struct work_struct *work)
{
	request(container_of(work, struct st7920_worker, retry_work.work), REQUEST_ATTEMPT);
}

static void request_scrub(struct work_struct *work)
{
	request(container_of(work, struct st7920_worker, scrub_work.work), REQUEST_SCRUB);
}

void st7920_worker_init(struct st7920 *panel)
{
	struct st7920_worker *worker = &panel->worker;

	worker->offline = true;
	init_waitqueue_head(&worker->tickets.waiters);
	INIT_WORK(&worker->work, st7920_update_work);
	INIT_DELAYED_WORK(&worker->retry_work, request_retry);
	INIT_DELAYED_WORK(&worker->scrub_work, request_scrub);
}

void st7920_worker_free(struct st7920 *panel)
{
	cancel_work_sync(&panel->worker.work);
	st7920_link_free(&panel->worker.link);
}

/* A GPIO bus sleeps between any two writes, and a late wake-up each time adds up. */
int st7920_create_workqueue(void)
{
	st7920_workqueue = alloc_workqueue(ST7920_NAME, WQ_UNBOUND | WQ_HIGHPRI, 0);
	return st7920_workqueue ? 0 : -ENOMEM;
}

void st7920_destroy_workqueue(void)
{
	destroy_workqueue(st7920_workqueue);
}
