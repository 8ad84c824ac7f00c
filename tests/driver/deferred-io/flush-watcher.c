// SPDX-License-Identifier: GPL-2.0-only
/*
 * In Raspberry Pi's kernels, fb_deferred_io_cleanup() waits for the work only if a
 * mapped page is dirty. Work that the console or write() asked for then runs in freed
 * memory. On any other kernel, this counts the calls that would have ended so.
 */

#include <linux/fb.h>
#include <linux/kprobes.h>
#include <linux/module.h>

static unsigned int calls, unflushed;
module_param(calls, uint, 0444);
module_param(unflushed, uint, 0444);

static int before_cleanup(struct kprobe *probe, struct pt_regs *regs)
{
	struct fb_info *info = (void *)regs_get_kernel_argument(regs, 0);

	calls++;
	if (work_busy(&info->deferred_work.work))
		unflushed++;
	return 0;
}

static struct kprobe cleanup_probe = {
	.symbol_name = "fb_deferred_io_cleanup",
	.pre_handler = before_cleanup,
};

static int __init pi_cleanup_init(void)
{
	return register_kprobe(&cleanup_probe);
}
module_init(pi_cleanup_init);

MODULE_DESCRIPTION("Finds what Raspberry Pi's deferred IO would leave behind, for testing");
MODULE_LICENSE("GPL");
