// SPDX-License-Identifier: GPL-2.0-only
/* The marquee's timer, which runs only while it has an interval and the glass is lit. */

#include <linux/container_of.h>
#include <linux/jiffies.h>

#include "ticker.h"

static bool runs(const struct st7920_ticker *ticker)
{
	return ticker->interval_ms && !ticker->dark && !ticker->stopped;
}

/* Counts from when the last tick was due, so that rounding to jiffies does not add up. */
static void schedule_tick(struct st7920_ticker *ticker)
{
	ktime_t now = ktime_get();

	ticker->due = ktime_add_ms(ticker->due, ticker->interval_ms);
	if (ktime_before(ticker->due, now))
		ticker->due = ktime_add_ms(now, ticker->interval_ms);

	/* Freezable, as no file can be read while the system sleeps. */
	mod_delayed_work(system_freezable_wq, &ticker->work,
			 usecs_to_jiffies(ktime_us_delta(ticker->due, now)));
}

static void restart(struct st7920_ticker *ticker)
{
	ticker->due = ktime_get();
	if (runs(ticker))
		schedule_tick(ticker);
	else
		cancel_delayed_work(&ticker->work);
}

static void st7920_tick(struct work_struct *work)
{
	struct st7920_ticker *ticker = container_of(work, struct st7920_ticker, work.work);
	bool running;

	spin_lock(&ticker->lock);
	running = runs(ticker);
	if (running && !delayed_work_pending(&ticker->work))
		schedule_tick(ticker);
	spin_unlock(&ticker->lock);

	if (running)
		ticker->tick(ticker);
}

void st7920_ticker_init(struct st7920_ticker *ticker, void (*tick)(struct st7920_ticker *ticker))
{
	ticker->tick = tick;
	INIT_DELAYED_WORK(&ticker->work, st7920_tick);
	spin_lock_init(&ticker->lock);
}

/* 0 is no tick. The interval that it has already changes nothing. */
void st7920_ticker_set_interval(struct st7920_ticker *ticker, unsigned int interval_ms)
{
	spin_lock(&ticker->lock);
	if (ticker->interval_ms != interval_ms) {
		ticker->interval_ms = interval_ms;
		restart(ticker);
	}
	spin_unlock(&ticker->lock);
}

void st7920_ticker_set_lit(struct st7920_ticker *ticker, bool lit)
{
	spin_lock(&ticker->lock);
	if (ticker->dark == lit) {
		ticker->dark = !lit;
		restart(ticker);
	}
	spin_unlock(&ticker->lock);
}

/* For good. Waits for a tick that is under way. */
void st7920_ticker_stop(struct st7920_ticker *ticker)
{
	spin_lock(&ticker->lock);
	ticker->stopped = true;
	spin_unlock(&ticker->lock);
	cancel_delayed_work_sync(&ticker->work);
}
