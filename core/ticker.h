/* SPDX-License-Identifier: GPL-2.0-only */
/* The marquee's timer, which runs only while it has an interval and the glass is lit. */
#ifndef ST7920_TICKER_H
#define ST7920_TICKER_H

#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

struct st7920_ticker {
	void (*tick)(struct st7920_ticker *ticker);	/* may sleep, and read files */
	struct delayed_work work;

	spinlock_t lock;	/* guards the rest */
	unsigned int interval_ms;
	bool dark;
	bool stopped;
	ktime_t due;
};

void st7920_ticker_init(struct st7920_ticker *ticker, void (*tick)(struct st7920_ticker *ticker));
void st7920_ticker_set_interval(struct st7920_ticker *ticker, unsigned int interval_ms);
void st7920_ticker_set_lit(struct st7920_ticker *ticker, bool lit);
void st7920_ticker_stop(struct st7920_ticker *ticker);

#endif /* ST7920_TICKER_H */
