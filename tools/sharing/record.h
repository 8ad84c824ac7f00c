/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_RECORD_H
#define ST7920CTL_SHARING_RECORD_H

#include "base/path.h"

/* Only root writes here. */
#define ROOT_RECORDS "/run/st7920ctl"
/* udev opens this one to the group "video", so nothing in it is taken on trust. */
#define SHARED_RECORDS ROOT_RECORDS "/loans"

struct record {
	bool exists;
	int fd;
	struct path path;
};

/* For listing the records of all framebuffers */
#define ANY_NUMBER (-1)

/* The records of one kind, such as "panel", for the framebuffer of that number */
struct record_set {
	const char *folder, *kind;
	int number;
};

/* The record lives until its process ends. Returns false if there is no place for it. */
bool record_write(struct record *record, struct record_set set, const void *data, size_t size);
void record_delete(struct record *record);
/* Leaves it to be found dead. */
void record_abandon(struct record *record);
/* An empty file in ROOT_RECORDS that only root can open, and so lock; or -1 */
int record_open_lock(const char *path);

/* Far more than commands leave. Others can fill the folder, so the rest is not looked at. */
#define MAX_RECORDS 16

struct record_list {
	int count;
	char name[MAX_RECORDS][NAME_MAX + 1];
};

/* Names in the set's folder */
struct record_list record_list(struct record_set set);
/* The framebuffer that a name from that list was filed under */
int record_number(const char *name);
/* Returns how much it read of a record whose writer is gone; 0 for anything else. */
size_t record_read_dead(const char *path, void *data, size_t room, uid_t *writer);
/* The same for one whose writer is still there */
size_t record_read_live(const char *path, void *data, size_t room, uid_t *writer);

#endif
