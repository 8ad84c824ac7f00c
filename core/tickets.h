/* SPDX-License-Identifier: GPL-2.0-only */
/* Each change takes a ticket, and its maker may wait until that is on the glass. */
#ifndef ST7920_TICKETS_H
#define ST7920_TICKETS_H

#include <linux/atomic.h>
#include <linux/wait.h>

/**
 * struct st7920_tickets - how far the glass has caught up
 * @given: the last ticket given out
 * @shown: the last whose change is on the glass, or has failed
 * @text_shown: the same, for ROM text alone
 * @hurried: the system is going to sleep, and cannot freeze a task that waits
 * @waiters: those who wait for either
 */
struct st7920_tickets {
	atomic_t given;
	unsigned int shown;
	unsigned int text_shown;
	bool hurried;
	wait_queue_head_t waiters;
};

static inline unsigned int st7920_new_ticket(struct st7920_tickets *tickets)
{
	return atomic_inc_return(&tickets->given);
}

/* Whoever sees a ticket also sees the change that was made before it. */
static inline unsigned int st7920_last_ticket(struct st7920_tickets *tickets)
{
	return atomic_read_acquire(&tickets->given);
}

/* @shown is either of the two in @tickets. */
static inline void st7920_announce(struct st7920_tickets *tickets, unsigned int *shown,
				   unsigned int ticket)
{
	/* Pairs with st7920_is_shown(), after which the worker's error is read. */
	smp_store_release(shown, ticket);
	wake_up_all(&tickets->waiters);
}

static inline bool st7920_is_shown(const unsigned int *shown, unsigned int ticket)
{
	/* Pairs with st7920_announce(). */
	return (int)(smp_load_acquire(shown) - ticket) >= 0;
}

static inline bool st7920_wait_is_over(const struct st7920_tickets *tickets,
				       const unsigned int *shown, unsigned int ticket)
{
	return st7920_is_shown(shown, ticket) || READ_ONCE(tickets->hurried);
}

static inline void st7920_hurry(struct st7920_tickets *tickets, bool hurried)
{
	WRITE_ONCE(tickets->hurried, hurried);
	wake_up_all(&tickets->waiters);
}

#endif /* ST7920_TICKETS_H */
