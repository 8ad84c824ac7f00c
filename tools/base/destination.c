// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the file that a path names, for writing. The kernel follows every link, and opens
 * the file as it does for the shell's ">", so fs.protected_symlinks and its kin apply.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/destination.h"

#define FOLDER_FLAGS (O_PATH | O_DIRECTORY | O_CLOEXEC)
/* Only with O_CREAT do fs.protected_regular and fs.protected_fifos apply. */
#define FILE_FLAGS (O_WRONLY | O_CREAT | O_NOCTTY | O_CLOEXEC)
#define MAX_TRIES 100

static void close_keeping_errno(int fd)
{
	int error = errno;

	if (fd >= 0)
		close(fd);
	errno = error;
}

void destination_close(const struct destination *to)
{
	close_keeping_errno(to->folder);
	close_keeping_errno(to->fd);
}

/* A step at a time, as the kernel judges only a link that ends a path. */
static bool open_folder(struct destination *to, const char *path)
{
	close_keeping_errno(to->folder);
	to->folder = open(*path == '/' ? "/" : ".", FOLDER_FLAGS);
	while (to->folder >= 0) {
		int parent = to->folder;
		size_t length;

		path += strspn(path, "/");
		length = strcspn(path, "/");
		if (length > NAME_MAX) {
			errno = ENAMETOOLONG;
			return false;
		}
		memcpy(to->name, path, length);
		to->name[length] = '\0';
		path += length;
		if (!*path)
			return true;
		to->folder = openat(parent, to->name, FOLDER_FLAGS);
		close_keeping_errno(parent);
	}
	return false;
}

static bool is_at(const struct stat *file, int folder, const char *name, int flags)
{
	struct stat found;

	return !fstatat(folder, name, &found, flags) && found.st_dev == file->st_dev &&
	       found.st_ino == file->st_ino;
}

/* realpath() passes any link, so its answer counts only if it is the file that was opened. */
static bool find_behind_link(struct destination *to, const char *path, const struct stat *file)
{
	char target[PATH_MAX];

	return realpath(path, target) && open_folder(to, target) &&
	       is_at(file, to->folder, to->name, AT_SYMLINK_NOFOLLOW);
}

/* Fails with EAGAIN if the link or its file changes meanwhile. */
static bool follow_link(struct destination *to, const char *path)
{
	struct stat file;
	bool dangled = fstatat(to->folder, to->name, &file, 0) != 0, is_output;

	to->fd = openat(to->folder, to->name, FILE_FLAGS, 0666);
	if (to->fd < 0 || fstat(to->fd, &file))
		return false;
	to->is_stream = !S_ISREG(file.st_mode);
	if (to->is_stream)
		return true;

	/* Through /dev/fd: whoever holds such a file open would never see a new one. */
	is_output = is_at(&file, STDOUT_FILENO, "", AT_EMPTY_PATH);
	if (is_output || (!file.st_nlink && is_at(&file, to->folder, to->name, 0))) {
		to->is_stream = true;
		if (is_output && fcntl(STDOUT_FILENO, F_GETFL) & O_APPEND)
			return !fcntl(to->fd, F_SETFL, O_APPEND);
		return !ftruncate(to->fd, 0);
	}
	if (!find_behind_link(to, path, &file)) {
		errno = EAGAIN;
		return false;
	}
	/* The open has made this one, and a failure should not leave it. */
	if (dangled && !file.st_size)
		unlinkat(to->folder, to->name, 0);
	return true;
}

static bool try_to_open(struct destination *to, const char *path)
{
	struct stat file;

	if (!open_folder(to, path))
		return false;
	if (fstatat(to->folder, to->name, &file, AT_SYMLINK_NOFOLLOW))
		return errno == ENOENT;
	if (S_ISLNK(file.st_mode))
		return follow_link(to, path);

	to->fd = openat(to->folder, to->name, FILE_FLAGS | O_NOFOLLOW, 0666);
	if (to->fd < 0 || fstat(to->fd, &file))
		return false;
	to->is_stream = !S_ISREG(file.st_mode);
	return true;
}

bool destination_open(struct destination *to, const char *path)
{
	for (int tries = 0; tries < MAX_TRIES; tries++) {
		*to = (struct destination){ .folder = -1, .fd = -1 };
		if (try_to_open(to, path))
			return true;
		destination_close(to);
		if (errno != EAGAIN)
			break;
	}
	return false;
}
