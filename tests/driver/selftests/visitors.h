/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A process for each of a panel's files, since a write waits for the glass. At each
 * call it reads and writes its file, both newly opened and as it has kept it open.
 */
#ifndef SELFTESTS_VISITORS_H
#define SELFTESTS_VISITORS_H

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/futex.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "device-files.h"

#define VISIT_TIMEOUT_MS	120000

enum handle { FRESH, KEPT, HANDLES };

struct content {
	ssize_t size;
	char bytes[1024];
};

struct visitor {
	const char *path;
	pid_t pid;
	bool readable, writable, is_framebuffer;
	struct content first;

	int kept;
	ino_t kept_inode;
	u8 *mapping;

	/* What it has achieved */
	atomic_uint answered;
	bool has_read[HANDLES], has_written[HANDLES];
	bool was_refused;		/* on a file kept open past its removal */
	unsigned int met_events;	/* a bit for each that came during a visit */
};

/* In shared memory */
static struct crowd {
	atomic_uint calls;
	atomic_uint event_edges;	/* odd during an event */
	unsigned int event;
	bool restoring;
	unsigned int count;
	struct visitor visitors[MAX_DEVICE_FILES];
} *crowd;

#define for_each_visitor()					\
	for (struct visitor *visitor = crowd->visitors;		\
	     visitor < crowd->visitors + crowd->count; visitor++)

static int open_for(const struct visitor *visitor, int flags)
{
	if (visitor->writable)
		flags |= visitor->readable ? O_RDWR : O_WRONLY;
	return open(visitor->path, flags);
}

/* debugfs cannot seek. */
static void read_content(int fd, struct content *content)
{
	content->size = pread(fd, content->bytes, sizeof(content->bytes), 0);
	if (content->size < 0 && errno == ESPIPE)
		content->size = read(fd, content->bytes, sizeof(content->bytes));
}

static int write_value(int fd, const void *bytes, ssize_t size)
{
	if (size <= 0)
		return -EINVAL;
	return pwrite(fd, bytes, size, 0) < 0 ? -errno : 0;
}

/* Goes on until a value is understood, so that the write gets past the parser. */
static int write_something(const struct visitor *visitor, int fd, const struct content *content)
{
	unsigned int start = random_below(ARRAY_SIZE(generic_values));
	unsigned int write_back_at = random_below(4);
	unsigned int tries = is_driver_attribute(visitor->path) ? ARRAY_SIZE(generic_values) : 4;
	int error = -EINVAL;

	for (unsigned int i = 0; i < tries && (error == -EINVAL || error == -EILSEQ); i++) {
		const char *value = generic_values[(start + i) % ARRAY_SIZE(generic_values)];

		if (i == write_back_at)
			error = write_value(fd, content->bytes, content->size);
		if (error == -EINVAL || error == -EILSEQ)
			error = write_value(fd, value, strlen(value));
	}
	return error;
}

/* Returns whether the file answered. */
static bool use(struct visitor *visitor, enum handle handle, int fd, bool writes)
{
	struct content content = { -1 };
	bool written;

	if (visitor->readable)
		read_content(fd, &content);
	written = writes && visitor->writable && !write_something(visitor, fd, &content);

	visitor->has_read[handle] |= content.size >= 0;
	visitor->has_written[handle] |= written;
	return content.size >= 0 || written;
}

static void let_go(struct visitor *visitor)
{
	close(visitor->kept);
	visitor->kept = -1;
	if (visitor->mapping)
		munmap(visitor->mapping, getpagesize());
	visitor->mapping = NULL;
}

static ino_t inode_of(int fd)
{
	struct stat status;

	return fstat(fd, &status) ? 0 : status.st_ino;
}

static void keep(struct visitor *visitor)
{
	void *mapping;

	visitor->kept = open_for(visitor, one_in(3) ? O_APPEND : 0);
	visitor->kept_inode = inode_of(visitor->kept);
	if (!visitor->is_framebuffer)
		return;

	mapping = mmap(NULL, getpagesize(), PROT_WRITE, MAP_SHARED, visitor->kept, 0);
	visitor->mapping = mapping == MAP_FAILED ? NULL : mapping;
}

static void draw(const struct visitor *visitor)
{
	if (visitor->mapping)
		visitor->mapping[random_below(256)]++;
	console_print(one_in(4) ? "\n" : "x");
	if (one_in(2))
		fsync(visitor->kept);
}

/* Or HANDLES for no write: a removal waits for a frame at each file that is being written. */
static enum handle choose_writer(const struct visitor *visitor, bool during_event)
{
	if (during_event && one_in(2))
		return HANDLES;
	if (visitor->has_written[FRESH] != visitor->has_written[KEPT])
		return visitor->has_written[FRESH] ? KEPT : FRESH;
	return random_below(HANDLES);
}

static void visit(struct visitor *visitor)
{
	unsigned int edges = crowd->event_edges;
	int fresh = open_for(visitor, 0);
	bool is_stale = visitor->kept >= 0 && inode_of(fresh) != visitor->kept_inode;
	enum handle writer = choose_writer(visitor, edges % 2);
	bool answered = false;

	if (visitor->is_framebuffer)
		draw(visitor);
	if (is_stale) {
		answered = use(visitor, KEPT, visitor->kept, true);
		visitor->was_refused |= !answered;
		/* Only an open framebuffer keeps the core from being unloaded. */
		if (!answered && (fresh >= 0 || visitor->is_framebuffer))
			let_go(visitor);
	}
	if (fresh >= 0) {
		if (visitor->kept < 0)
			keep(visitor);
		use(visitor, KEPT, visitor->kept, writer == KEPT);
		use(visitor, FRESH, fresh, writer == FRESH);
		close(fresh);
	}

	if (edges % 2 || edges != crowd->event_edges)
		visitor->met_events |= BIT(crowd->event);
	else if (answered)
		fail("%s still answers after its removal", visitor->path);
}

static void restore(const struct visitor *visitor)
{
	if (visitor->writable && visitor->first.size > 0 && !visitor->is_framebuffer)
		try_write_bytes(visitor->path, visitor->first.bytes, visitor->first.size);
}

static void job_answer_a_call(void *arg)
{
	struct visitor *visitor = arg;
	unsigned int call;

	while ((call = crowd->calls) == visitor->answered)
		syscall(SYS_futex, &crowd->calls, FUTEX_WAIT, call, NULL);

	if (crowd->restoring)
		restore(visitor);
	else
		visit(visitor);
	visitor->answered = call;
}

static void call_visitors(void)
{
	crowd->calls++;
	syscall(SYS_futex, &crowd->calls, FUTEX_WAKE, INT_MAX);
}

static void wait_for_visitors(void)
{
	u64 end = now_ns() + VISIT_TIMEOUT_MS * NS_PER_MS;

	for_each_visitor() {
		while (visitor->answered != crowd->calls) {
			if (waitpid(visitor->pid, NULL, WNOHANG) || now_ns() > end)
				fail("the process that uses %s has died or hangs", visitor->path);
			sleep_ms(20);
		}
	}
}

/* Writes to each file what it held at first. All at once, so that few frames are sent. */
static void restore_files(void)
{
	wait_for_visitors();
	crowd->restoring = true;
	call_visitors();
	wait_for_visitors();
	crowd->restoring = false;
}

static void start_visitors(const struct device_files *files)
{
	crowd = mmap(NULL, sizeof(*crowd), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		     -1, 0);
	crowd->count = files->count;
	for_each_visitor() {
		struct stat status;
		pid_t pid;

		visitor->path = files->paths[visitor - crowd->visitors];
		stat(visitor->path, &status);
		visitor->readable = status.st_mode & 0400;
		visitor->writable = status.st_mode & 0200;
		visitor->is_framebuffer = S_ISCHR(status.st_mode);

		visitor->kept = open_for(visitor, 0);
		read_content(visitor->kept, &visitor->first);
		let_go(visitor);

		/* Each gets another seed. The child must not store its 0 in shared memory. */
		srandom(random_u32());
		pid = repeat_in_background(job_answer_a_call, visitor);
		visitor->pid = pid;
	}
}

static void stop_visitors(void)
{
	wait_for_visitors();
	for_each_visitor()
		stop_process(visitor->pid);
}

#endif /* SELFTESTS_VISITORS_H */
