/* SPDX-License-Identifier: GPL-2.0-only */
/* Work that must finish even if the task that needs it is killed. */
#ifndef ST7920_ERRAND_H
#define ST7920_ERRAND_H

#include <linux/workqueue.h>

/*
 * Reading a file or running modprobe fails in a task that is being killed, and all
 * writers would be hurt. So a kernel worker runs @job, and this waits for it.
 * @work is part of something on the caller's stack.
 */
static inline void st7920_run_errand(struct work_struct *work, work_func_t job)
{
	INIT_WORK_ONSTACK(work, job);
	queue_work(system_long_wq, work);
	flush_work(work);
	destroy_work_on_stack(work);
}

#endif /* ST7920_ERRAND_H */
