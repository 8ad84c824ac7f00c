/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_UNDO_LOG_H
#define ST7920CTL_SHARING_UNDO_LOG_H

#include "sharing/lock.h"
#include "sharing/record.h"

#define SETTING_COUNT 14
#define MAX_FRAME_SIZE (256 * 64 * 4)

struct setting {
	uint8_t noted;
	uint8_t known;		/* 0: "ours" may be out of date, so put it back in any case */
	char before[2048];
	char ours[128];
};

/*
 * What a command has done to the panel. It holds no pointer and no name, so it can be kept in a
 * file as it is, and undoing it does nothing that a member of "video" could not do.
 */
struct undo_log {
	uint32_t version;
	uint32_t owner;		/* LOCK_RUN, LOCK_TUNE or LOCK_STATUS */
	uint64_t panel;		/* its identity */
	uint32_t depth;		/* to go back to, or 0 */
	uint32_t frame_size;
	struct setting settings[SETTING_COUNT];
	/* tune: the framebuffer as it was. status: its own picture, a byte a dot. */
	uint8_t frame[MAX_FRAME_SIZE];
};

struct record_set panel_records(const struct panel *panel);
const char *owner_name(enum lock owner);

/* Differs after each bind. 0 if the panel is gone. */
uint64_t panel_identity(const struct panel *panel);
void undo_log_start(struct undo_log *log, const struct panel *panel, enum lock owner);
/* How much of it is in use */
size_t undo_log_size(const struct undo_log *log);
/* For @size bytes from a file: whether they are whole, in range and about this panel. */
bool undo_log_is_valid(const struct undo_log *log, size_t size, const struct panel *panel);
/* Notes the attribute's value, the first time. */
struct setting *undo_log_note(struct undo_log *log, const struct panel *panel,
			      const char *attribute);
/* Never ends the program. Unless @for_good, the owner will be back. */
void undo_log_roll_back(struct undo_log *log, struct panel *panel, bool for_good);

#endif
