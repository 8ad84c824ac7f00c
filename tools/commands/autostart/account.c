// SPDX-License-Identifier: GPL-2.0-only
/* The user whose program "autostart run" starts. */
#include <err.h>
#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/process.h"
#include "commands/autostart/account.h"

/* The same when the choice is checked and when it runs */
#define SEARCH_PATH "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"

static const struct passwd *need_user(const char *name)
{
	const struct passwd *user = getpwnam(name);

	if (!user)
		errx(1, "there is no user '%s'", name);
	return user;
}

static const char *caller(void)
{
	const char *uid = getenv("PKEXEC_UID");
	const struct passwd *user = uid ? getpwuid(strtoul(uid, NULL, 10)) : NULL;

	if (user)
		return formatted("%s", user->pw_name);
	return getenv("SUDO_USER") ?: getenv("DOAS_USER") ?: "root";
}

void account_note_caller(struct choice *choice)
{
	choice->user = caller();
	if (!need_user(choice->user)->pw_uid)
		warnx("the program will run as root; use sudo from your own account to avoid that");
	choice->folder = getcwd(NULL, 0);
	if (!choice->folder)
		err(1, "cannot tell which folder this is");
}

static void join_groups(const struct passwd *user, gid_t extra)
{
	static gid_t groups[NGROUPS_MAX];
	int count = NGROUPS_MAX - 1;

	if (getgrouplist(user->pw_name, user->pw_gid, groups, &count) < 0)
		errx(1, "%s is in too many groups", user->pw_name);
	/* Root's own group would open far more than the panel. */
	if (extra)
		groups[count++] = extra;
	if (setgroups(count, groups))
		err(1, "cannot join the groups of %s", user->pw_name);
}

static void enter_folder(const struct choice *choice)
{
	if (chdir(choice->folder))
		err(1, "%s cannot work in %s", choice->user, choice->folder);
}

static bool can_run(const char *path)
{
	struct stat file;

	if (stat(path, &file))
		return false;
	errno = S_ISDIR(file.st_mode) ? EISDIR : EACCES;
	return S_ISREG(file.st_mode) && !access(path, X_OK);
}

static void need_program(const char *user, const char *name)
{
	char folders[] = SEARCH_PATH, *rest = folders;

	if (strchr(name, '/')) {
		if (!can_run(name))
			err(1, "%s cannot run %s", user, name);
		return;
	}
	while (rest)
		if (can_run(path_join(strsep(&rest, ":"), name).text))
			return;
	errx(1, "%s finds no program '%s' in %s; give its path, such as ./%s",
	     user, name, SEARCH_PATH, name);
}

void account_check_program(const struct choice *choice)
{
	const struct passwd *user = need_user(choice->user);
	pid_t child;

	if (user->pw_uid)
		need_program("root", "setpriv");
	/* The checks need the user's rights, and this process must stay root's. */
	child = process_fork();
	if (!child) {
		join_groups(user, 0);
		if (setgid(user->pw_gid) || setuid(user->pw_uid))
			err(1, "cannot become %s", user->pw_name);
		enter_folder(choice);
		need_program(choice->user, choice->arguments.word[0]);
		setenv("PATH", SEARCH_PATH, true);
		_exit(!!program_check(choice->arguments.word[0]));
	}
	if (!process_wait(child))
		exit(1);
}

/* "run" itself stays root's, as only then can it hold the console and stand in for fb0. */
void account_prepare(const struct choice *choice, gid_t panel_group, struct words *argv)
{
	const struct passwd *user = need_user(choice->user);

	if (user->pw_uid)
		join_groups(user, panel_group);
	/* With the user's rights, as the path is theirs to change. */
	if (setegid(user->pw_gid) || seteuid(user->pw_uid))
		err(1, "cannot become %s", user->pw_name);
	enter_folder(choice);
	if (seteuid(0) || setegid(getgid()))
		err(1, "cannot become root again");

	setenv("PWD", choice->folder, true);
	setenv("PATH", SEARCH_PATH, true);
	setenv("HOME", user->pw_dir, true);
	setenv("SHELL", user->pw_shell, true);
	setenv("USER", user->pw_name, true);
	setenv("LOGNAME", user->pw_name, true);
	if (!user->pw_uid)
		return;

	words_add(argv, "setpriv");
	words_add(argv, formatted("--reuid=%u", user->pw_uid));
	words_add(argv, formatted("--regid=%u", user->pw_gid));
	words_add(argv, "--keep-groups");
	words_add(argv, "--");
}
