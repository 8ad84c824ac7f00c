// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: probe, system sleep and removal. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "device.h"
#include "properties.h"

static struct dentry *st7920_debugfs_root;

/* Needs a zeroed @panel. st7920_panel_free() also undoes a failure, which has been logged. */
int st7920_panel_init(struct st7920 *panel, struct device *dev, struct st7920_bus *bus)
{
	panel->dev = dev;
	panel->bus = bus;
	mutex_init(&panel->lock);
	st7920_worker_init(panel);

	return st7920_read_properties(panel) ?:
	       st7920_power_init(panel) ?:
	       st7920_link_init(&panel->worker.link, bus, &panel->model);
}

static void create_debugfs(struct st7920 *panel)
{
	struct dentry *dir = debugfs_create_dir(dev_name(panel->dev), st7920_debugfs_root);
	struct st7920_worker *worker = &panel->worker;

	debugfs_create_ulong("updates", 0444, dir, &worker->counters.updates);
	debugfs_create_ulong("writes", 0444, dir, &worker->link.writes);
	debugfs_create_ulong("errors", 0444, dir, &worker->counters.errors);
	debugfs_create_ulong("recoveries", 0444, dir, &worker->counters.recoveries);
	if (panel->bus->ops->read) {
		debugfs_create_ulong("repairs", 0444, dir, &worker->counters.repairs);
		debugfs_create_ulong("power_losses", 0444, dir, &worker->counters.power_losses);
	}
	panel->debugfs = dir;
}

/*
 * A frame can take seconds on a backpack. Those who wait for it hold locks of sysfs or
 * of the file, so they cannot be frozen where they are, and must be let go.
 */
static int st7920_sleep_event(struct notifier_block *notifier, unsigned long event, void *unused)
{
	struct st7920 *panel = container_of(notifier, struct st7920, sleep_notifier);

	st7920_hurry(&panel->worker.tickets, event == PM_SUSPEND_PREPARE ||
		     event == PM_HIBERNATION_PREPARE || event == PM_RESTORE_PREPARE);
	return NOTIFY_DONE;
}

/* Returns once the glass shows the pixels, which must have memory by now. */
int st7920_panel_start(struct st7920 *panel)
{
	int ret;

	st7920_go_online(panel);
	ret = st7920_sync(panel);
	if (ret) {
		st7920_go_offline(panel);
		return ret;
	}

	panel->sleep_notifier.notifier_call = st7920_sleep_event;
	register_pm_notifier(&panel->sleep_notifier);
	create_debugfs(panel);
	return 0;
}

/* After this the panel is only memory. */
void st7920_panel_stop(struct st7920 *panel)
{
	debugfs_remove(panel->debugfs);
	unregister_pm_notifier(&panel->sleep_notifier);
	st7920_go_offline(panel);
}

void st7920_panel_free(struct st7920 *panel)
{
	st7920_worker_free(panel);
	kfree(panel->last_page);
}

/* For a bus driver's attributes, as the driver data is the core's */
struct st7920_bus *st7920_bus_of(struct device *dev)
{
	struct st7920 *panel = dev_get_drvdata(dev);

	return panel->bus;
}
EXPORT_SYMBOL_GPL(st7920_bus_of);

void st7920_shutdown(struct device *dev)
{
	struct st7920 *panel = dev_get_drvdata(dev);

	if ((system_state == SYSTEM_HALT || system_state == SYSTEM_POWER_OFF) &&
	    st7920_turn_to_last_page(panel))
		st7920_halt(panel);
	else
		st7920_go_offline(panel);
}
EXPORT_SYMBOL_GPL(st7920_shutdown);

static int st7920_suspend(struct device *dev)
{
	st7920_go_offline(dev_get_drvdata(dev));
	return 0;
}

/* Does not wait: an error is retried, and is no reason to fail the resume. */
static int st7920_resume(struct device *dev)
{
	struct st7920 *panel = dev_get_drvdata(dev);

	st7920_go_online(panel);
	st7920_update_soon(panel);
	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(st7920_pm_ops, st7920_suspend, st7920_resume);

static int __init st7920_init(void)
{
	int ret = st7920_create_workqueue();

	if (ret)
		return ret;

	st7920_debugfs_root = debugfs_create_dir(ST7920_NAME, NULL);
	return 0;
}

/* Built in, this must come before the bus drivers probe. */
subsys_initcall(st7920_init);

static void __exit st7920_exit(void)
{
	debugfs_remove(st7920_debugfs_root);
	st7920_destroy_workqueue();
}
module_exit(st7920_exit);

MODULE_DESCRIPTION("Sitronix ST7920 framebuffer driver core");
MODULE_LICENSE("GPL");
MODULE_VERSION("1.3.0");
