/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_CHANGES_H
#define ST7920CTL_SHARING_CHANGES_H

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
 * What a loan has done to the panel. It holds no pointer and no name, so that it can be kept in a
 * file as it is, and undoing it does nothing that a member of "video" could not do.
 */
struct changes {
	uint32_t version;
	uint32_t borrower;	/* CLAIM_RUN, CLAIM_TUNE or CLAIM_STATUS */
	uint64_t panel;		/* its identity */
	uint32_t depth;		/* to go back to, or 0 */
	uint32_t frame_size;
	struct setting settings[SETTING_COUNT];
	/* tune: the framebuffer as it was. status: its own picture, a byte a dot. */
	uint8_t frame[MAX_FRAME_SIZE];
};

/* What a loan has done to the terminals. Undoing it takes rights, so it is kept apart. */
struct terminal_changes {
	uint32_t borrower;
	int32_t held;		/* the terminal that was kept from drawing, or 0 */
	int32_t keyboard;	/* its mode before */
	int32_t active;		/* the terminal to go back to if a program strands another, or 0 */
	uint32_t handed_on;	/* its borrower ended in good order, during another's loan */
};

struct shelf panel_shelf(const struct panel *panel);
struct shelf terminal_shelf(const struct panel *panel, bool roots);
const char *borrower_name(enum claim borrower);

/* Differs after each bind. */
uint64_t panel_identity(const struct panel *panel);
void changes_start(struct changes *changes, const struct panel *panel, enum claim borrower);
/* How much of it is in use */
size_t changes_size(const struct changes *changes);
/* For @size bytes from a file: whether they are whole, in range and about this panel. */
bool changes_are_sound(const struct changes *changes, size_t size, const struct panel *panel);
/* Notes the attribute's value, the first time. */
struct setting *changes_note(struct changes *changes, const struct panel *panel,
			     const char *attribute);
/* Never ends the program. Unless @for_good, the borrower will be back. */
void changes_undo(struct changes *changes, struct panel *panel, bool for_good);

#endif
