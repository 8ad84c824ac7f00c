// SPDX-License-Identifier: GPL-2.0-only
/* Gives a file new content: all of it, or none. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/destination.h"
#include "base/replace.h"

#define OWN_FILES "/proc/self/fd"
#define ACCESS_LIST "system.posix_acl_access"

/* The new file, until it takes the old one's name */
struct draft {
	int fd;
	bool named;
	char name[NAME_MAX + 1];
};

static bool write_all(int fd, const char *data, size_t size)
{
	while (size) {
		ssize_t count = write(fd, data, size);

		if (count < 0)
			return false;
		data += count;
		size -= count;
	}
	return true;
}

/* Takes the room first, so that a full disk costs nothing. */
static bool overwrite(int fd, const void *data, size_t size)
{
	if (fallocate(fd, FALLOC_FL_KEEP_SIZE, 0, size) && errno != EOPNOTSUPP)
		return false;
	return write_all(fd, data, size) && !ftruncate(fd, size) && !fsync(fd);
}

/* With no name where the file system can do that, so that a kill leaves nothing behind. */
static bool draft_open(struct draft *draft, const struct destination *to)
{
	const int flags = O_WRONLY | O_CLOEXEC;
	mode_t mode = to->fd < 0 ? 0666 : 0600;
	unsigned int tag;

	/* Early in a boot there is no randomness to be had. */
	if (getrandom(&tag, sizeof(tag), GRND_NONBLOCK) < 0)
		tag = getpid();
	snprintf(draft->name, sizeof(draft->name), "%.200s.%08x", to->name, tag);
	draft->fd = access(OWN_FILES, X_OK) ? -1 : openat(to->folder, ".", flags | O_TMPFILE, mode);
	if (draft->fd < 0) {
		draft->fd = openat(to->folder, draft->name, flags | O_CREAT | O_EXCL, mode);
		draft->named = draft->fd >= 0;
	}
	return draft->fd >= 0;
}

static bool draft_publish(struct draft *draft, const struct destination *to)
{
	char link[32];

	snprintf(link, sizeof(link), OWN_FILES "/%d", draft->fd);
	if (fsync(draft->fd))
		return false;
	if (!draft->named && linkat(AT_FDCWD, link, to->folder, draft->name, AT_SYMLINK_FOLLOW))
		return false;
	draft->named = renameat(to->folder, draft->name, to->folder, to->name) != 0;
	return !draft->named;
}

static void draft_close(const struct draft *draft, const struct destination *to)
{
	int error = errno;

	if (draft->named)
		unlinkat(to->folder, draft->name, 0);
	close(draft->fd);
	errno = error;
}

/* Only the access list must arrive: without it, the mode would let the group in. */
static bool copy_extended_attributes(int from, int to)
{
	static char names[XATTR_LIST_MAX], value[XATTR_SIZE_MAX];
	ssize_t length = flistxattr(from, names, sizeof(names));

	/* The folder may have handed one down. */
	fremovexattr(to, ACCESS_LIST);
	for (ssize_t i = 0; i < length; i += strlen(names + i) + 1) {
		const char *name = names + i;
		ssize_t size = fgetxattr(from, name, value, sizeof(value));

		if ((size < 0 || fsetxattr(to, name, value, size, 0)) && !strcmp(name, ACCESS_LIST))
			return false;
	}
	return true;
}

/* Changes only what differs, as FAT refuses to change either owner or mode. */
static bool copy_rights(int from, int to)
{
	struct stat old, new;

	if (fstat(from, &old) || fstat(to, &new))
		return false;
	if ((old.st_uid != new.st_uid || old.st_gid != new.st_gid) &&
	    fchown(to, old.st_uid, old.st_gid))
		return false;
	return copy_extended_attributes(from, to) && !fstat(to, &new) &&
	       (old.st_mode == new.st_mode || !fchmod(to, old.st_mode & ALLPERMS));
}

static bool replace_by_draft(const struct destination *to, const char *path, const void *data,
			     size_t size)
{
	bool done = false, foreign = false;
	struct draft draft = {};

	if (!draft_open(&draft, to)) {
		warn(to->fd < 0 ? "%s" : "%s: cannot make the new file beside it", path);
		return false;
	}
	if (write_all(draft.fd, data, size)) {
		if (to->fd < 0 || copy_rights(to->fd, draft.fd))
			done = draft_publish(&draft, to);
		else
			foreign = errno == EPERM || errno == EINVAL;
	}
	draft_close(&draft, to);

	/* Only root can give a file away. Others must write into it, or take it from its owner. */
	if (foreign)
		done = overwrite(to->fd, data, size);
	if (!done)
		warn("%s", path);
	return done;
}

static bool write_stream(int fd, const char *name, const void *data, size_t size)
{
	bool done = write_all(fd, data, size);

	if (!done)
		warn("%s", name);
	return done;
}

static void explain_refusal(const char *path)
{
	int error = errno;
	struct stat file;

	if (error == EACCES && !lstat(path, &file) && file.st_uid != geteuid())
		warnx("%s: %s: that %s belongs to user %u; remove it, or choose another name", path,
		      strerror(error), S_ISLNK(file.st_mode) ? "link" : "file", file.st_uid);
	else
		warnx("%s: %s", path, strerror(error));
}

bool replace_file(const char *path, const void *data, size_t size)
{
	struct destination to;
	sigset_t all, usual;
	bool done;

	if (!strcmp(path, "-"))
		return write_stream(STDOUT_FILENO, "standard output", data, size);
	if (!destination_open(&to, path)) {
		explain_refusal(path);
		return false;
	}
	if (to.is_stream) {
		done = write_stream(to.fd, path, data, size);
	} else {
		/* Ctrl-C waits, and so leaves no draft. */
		sigfillset(&all);
		sigprocmask(SIG_BLOCK, &all, &usual);
		done = replace_by_draft(&to, path, data, size);
		sigprocmask(SIG_SETMASK, &usual, NULL);
	}
	destination_close(&to);
	return done;
}

/* An initramfs may lack even /run and /var. */
static bool make_folders_for(const char *path)
{
	char folder[PATH_MAX];

	for (const char *end = path; (end = strchr(end + 1, '/'));) {
		snprintf(folder, sizeof(folder), "%.*s", (int)(end - path), path);
		if (mkdir(folder, 0755) && errno != EEXIST) {
			warn("%s", folder);
			return false;
		}
	}
	return true;
}

static bool replace_own_file(const char *path, const void *data, size_t size, mode_t mask)
{
	mode_t usual = umask(022);
	bool done = make_folders_for(path);

	umask(mask);
	done = done && replace_file(path, data, size);
	umask(usual);
	return done;
}

bool replace_state_file(const char *path, const void *data, size_t size)
{
	return replace_own_file(path, data, size, 022);
}

bool replace_private_file(const char *path, const void *data, size_t size)
{
	return replace_own_file(path, data, size, 077);
}
