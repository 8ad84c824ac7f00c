// SPDX-License-Identifier: GPL-2.0-only
/* run and tune rely on their depth, so one that is asked for meanwhile waits in a file. */
#include <err.h>
#include <unistd.h>

#include "sharing/depth.h"
#include "sharing/undo-log.h"

struct depth_request {
	uint64_t panel;
	uint64_t depth;
};

static struct record_set depth_records(const struct panel *panel)
{
	return (struct record_set){ SHARED_RECORDS, "depth", panel->number };
}

/* 0 if there is none. With @take, only one that could be deleted counts. */
static int pending_depth(const struct panel *panel, bool take)
{
	struct record_list list = record_list(depth_records(panel));
	int depth = 0;

	for (int i = 0; i < list.count; i++) {
		struct path path = path_join(SHARED_RECORDS, list.name[i]);
		struct depth_request request;
		uid_t writer;
		size_t size = record_read_dead(path.text, &request, sizeof(request), &writer);

		if (!size || (take && unlink(path.text)))
			continue;
		if (size == sizeof(request) && request.panel == panel_identity(panel))
			depth = request.depth;
	}
	return depth;
}

/* 0 if there is no holder. */
static int logged_depth(const struct panel *panel)
{
	struct record_list list = record_list(panel_records(panel));
	static struct undo_log log;

	for (int i = 0; i < list.count; i++) {
		uid_t writer;
		size_t size = record_read_live(path_join(SHARED_RECORDS, list.name[i]).text,
					       &log, sizeof(log), &writer);

		if (undo_log_is_valid(&log, size, panel) && log.depth)
			return log.depth;
	}
	return 0;
}

bool depth_is_held(const struct panel *panel)
{
	return logged_depth(panel);
}

int depth_when_free(const struct panel *panel)
{
	return pending_depth(panel, false) ?: logged_depth(panel) ?: panel_depth(panel);
}

static bool set_now(struct panel *panel, int depth)
{
	return depth == panel_depth(panel) || panel_set_depth(panel, depth);
}

bool depth_set_when_free(struct panel *panel, int depth)
{
	struct depth_request request = { panel_identity(panel), depth };
	struct record record = {};

	pending_depth(panel, true);
	if (!depth_is_held(panel))
		return set_now(panel, depth);
	if (!record_write(&record, depth_records(panel), &request, sizeof(request)))
		return false;
	record_abandon(&record);
	/* The holder may just have ended. */
	depth_apply_pending(panel);
	return true;
}

void depth_apply_pending(struct panel *panel)
{
	int depth;

	if (!pending_depth(panel, false) || depth_is_held(panel))
		return;
	depth = pending_depth(panel, true);
	if (depth && !set_now(panel, depth))
		warn("cannot set the depth of %s", panel->node.text);
}
