// SPDX-License-Identifier: GPL-2.0-only
/* A depth that is asked for during a loan waits in a record, as the holder relies on its own. */
#include <err.h>
#include <unistd.h>

#include "sharing/depth.h"
#include "sharing/undo-log.h"

struct wish {
	uint64_t panel;
	uint64_t depth;
};

static struct shelf wish_shelf(const struct panel *panel)
{
	return (struct shelf){ SHARED_RECORDS, "depth", panel->number };
}

/* 0 if there is none. With @take, only one that could be deleted counts. */
static int wished_depth(const struct panel *panel, bool take)
{
	struct record_list list = record_list(wish_shelf(panel));
	int depth = 0;

	for (int i = 0; i < list.count; i++) {
		struct path path = path_join(SHARED_RECORDS, list.name[i]);
		struct wish wish;
		uid_t writer;
		size_t size = record_read_dead(path.text, &wish, sizeof(wish), &writer);

		if (!size || (take && unlink(path.text)))
			continue;
		if (size == sizeof(wish) && wish.panel == panel_identity(panel))
			depth = wish.depth;
	}
	return depth;
}

/* 0 if there is no holder. */
static int depth_before_loan(const struct panel *panel)
{
	struct record_list list = record_list(panel_shelf(panel));
	static struct changes changes;

	for (int i = 0; i < list.count; i++) {
		size_t size = record_read_live(path_join(SHARED_RECORDS, list.name[i]).text,
					       &changes, sizeof(changes));

		if (changes_are_sound(&changes, size, panel) && changes.depth)
			return changes.depth;
	}
	return 0;
}

bool depth_is_lent(const struct panel *panel)
{
	return depth_before_loan(panel);
}

int depth_when_free(const struct panel *panel)
{
	return wished_depth(panel, false) ?: depth_before_loan(panel) ?: panel_depth(panel);
}

static bool set_now(struct panel *panel, int depth)
{
	return depth == panel_depth(panel) || panel_set_depth(panel, depth);
}

bool depth_set_when_free(struct panel *panel, int depth)
{
	struct wish wish = { panel_identity(panel), depth };
	struct record record = {};

	wished_depth(panel, true);
	if (!depth_is_lent(panel))
		return set_now(panel, depth);
	if (!record_write(&record, wish_shelf(panel), &wish, sizeof(wish)))
		return false;
	record_abandon(&record);
	/* The holder may just have ended. */
	depth_catch_up(panel);
	return true;
}

void depth_catch_up(struct panel *panel)
{
	int depth;

	if (!wished_depth(panel, false) || depth_is_lent(panel))
		return;
	depth = wished_depth(panel, true);
	if (depth && !set_now(panel, depth))
		warn("cannot set the depth of %s", panel->node.text);
}
