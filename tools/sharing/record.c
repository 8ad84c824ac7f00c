// SPDX-License-Identifier: GPL-2.0-only
/*
 * Records: the files in /run that hold undo logs and pending depths. Each is locked for as long
 * as its writer lives. They bypass replace.c, which follows links: each is a new file.
 */
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sharing/record.h"

#define UNIQUE "XXXXXX"
/* Room for about a hundred names */
#define LISTING_SIZE 4096

static struct path name_in(struct record_set set, const char *ending)
{
	struct path name;

	snprintf(name.text, sizeof(name.text), "fb%d-%s.%s", set.number, set.kind, ending);
	return name;
}

/* Where udev has not. A picture is not for all to read. */
static void make_folders(void)
{
	mode_t usual = umask(022);

	mkdir("/run", 0755);
	mkdir(ROOT_RECORDS, 0755);
	mkdir(SHARED_RECORDS, 0700);
	umask(usual);
}

static bool create(struct record *record, struct record_set set)
{
	struct flock lock = { .l_type = F_WRLCK };

	if (!geteuid())
		make_folders();
	record->path = path_join(set.folder, name_in(set, UNIQUE).text);
	record->fd = mkostemp(record->path.text, O_CLOEXEC);
	record->exists = record->fd >= 0;
	return record->exists && !fcntl(record->fd, F_OFD_SETLK, &lock) &&
	       !fchmod(record->fd, 0644);
}

bool record_write(struct record *record, struct record_set set, const void *data, size_t size)
{
	if ((record->exists || create(record, set)) &&
	    pwrite(record->fd, data, size, 0) == (ssize_t)size)
		return true;
	record_delete(record);
	return false;
}

int record_open_lock(const char *path)
{
	make_folders();
	return open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
}

void record_delete(struct record *record)
{
	if (record->exists)
		unlink(record->path.text);
	record_abandon(record);
}

void record_abandon(struct record *record)
{
	if (record->exists)
		close(record->fd);
	record->exists = false;
}

int record_number(const char *name)
{
	int number;

	return sscanf(name, "fb%2d-", &number) == 1 ? number : ANY_NUMBER;
}

static bool is_in_set(const char *name, struct record_set set)
{
	if (set.number == ANY_NUMBER)
		set.number = record_number(name);
	return set.number >= 0 && starts_with(name, name_in(set, "").text);
}

/* One short read, so that the work does not grow with the folder. */
struct record_list record_list(struct record_set set)
{
	int folder = open(set.folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	struct dirent64 listing[LISTING_SIZE / sizeof(struct dirent64)];
	struct record_list list = {};
	ssize_t size;

	if (folder < 0)
		return list;
	size = getdents64(folder, listing, sizeof(listing));
	close(folder);
	for (ssize_t at = 0; at < size && list.count < MAX_RECORDS;) {
		const struct dirent64 *entry = (void *)((char *)listing + at);

		if (is_in_set(entry->d_name, set))
			snprintf(list.name[list.count++], sizeof(*list.name), "%s", entry->d_name);
		at += entry->d_reclen;
	}
	return list;
}

static size_t read_record(const char *path, void *data, size_t room, uid_t *writer, int held_as)
{
	int fd = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	struct flock lock = { .l_type = F_RDLCK };
	struct stat before, file;
	ssize_t size = 0;

	if (fd < 0)
		return 0;
	/* It is empty until its writer has the lock, and has no name once that is done. */
	if (!fstat(fd, &before) && S_ISREG(before.st_mode) && before.st_size &&
	    !fcntl(fd, F_OFD_GETLK, &lock) && lock.l_type == held_as &&
	    !fstat(fd, &file) && file.st_nlink == 1 && !(file.st_mode & 0022)) {
		*writer = file.st_uid;
		size = read(fd, data, room);
	}
	close(fd);
	return size < 0 ? 0 : size;
}

size_t record_read_dead(const char *path, void *data, size_t room, uid_t *writer)
{
	return read_record(path, data, room, writer, F_UNLCK);
}

size_t record_read_live(const char *path, void *data, size_t room, uid_t *writer)
{
	return read_record(path, data, room, writer, F_WRLCK);
}
