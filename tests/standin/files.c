/* SPDX-License-Identifier: MIT */
/*
 * GPIO's paths in /dev and /sys lead into the directory that GPIO_STANDIN names, where plain files
 * pass for device nodes. That also hides any real gpiochip from the program under test.
 */

#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "standin.h"

#define NODE_PREFIX "/dev/gpiochip"
#define GPIO_MAJOR 254

struct board *board;
static const char *root;

__attribute__((constructor)) static void map_board(void)
{
	char path[PATH_MAX];
	struct stat status;

	root = getenv("GPIO_STANDIN");
	if (!root)
		errx(EXIT_FAILURE, "GPIO_STANDIN must name the stand-in's directory");
	snprintf(path, sizeof(path), "%s/board", root);

	int fd = open(path, O_RDWR | O_CLOEXEC);

	if (fd < 0 || fstat(fd, &status) < 0)
		err(EXIT_FAILURE, "cannot open %s", path);
	board = mmap(NULL, (size_t)status.st_size, PROT_READ | PROT_WRITE,
		     MAP_SHARED | MAP_POPULATE, fd, 0);
	if (board == MAP_FAILED)
		err(EXIT_FAILURE, "cannot map %s", path);
	if (board->size != sizeof(*board))
		errx(EXIT_FAILURE, "%s does not have the layout in board.h", path);
	close(fd);
}

static bool starts_with(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Returns the path itself unless it is one of GPIO's. */
static const char *redirect(const char *path, char buffer[PATH_MAX])
{
	if (!starts_with(path, NODE_PREFIX) && !starts_with(path, "/sys/bus/gpio") &&
	    !starts_with(path, "/sys/dev/char/254:"))
		return path;
	snprintf(buffer, PATH_MAX, "%s%s", root, path);
	return buffer;
}

static void strip_root(char *path)
{
	const char *rest = path + strlen(root);

	memmove(path, rest, strlen(rest) + 1);
}

EXPORT char *realpath(const char *path, char *resolved)
{
	char buffer[PATH_MAX];
	const char *target = redirect(path, buffer);

	resolved = NEXT(realpath)(target, resolved);
	if (resolved && target != path)
		strip_root(resolved);
	return resolved;
}

/* The gpiochip that a path leads to, or -1. */
static int chip_at(const char *path)
{
	char node[PATH_MAX];

	if (!starts_with(path, NODE_PREFIX) || !realpath(path, node))
		return -1;
	return (int)strtol(node + strlen(NODE_PREFIX), NULL, 10);
}

static int open_redirected(int (*next)(const char *, int, ...), const char *path, int flags,
			   va_list rest)
{
	char buffer[PATH_MAX];
	bool has_mode = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;
	int chip = chip_at(path);

	if (chip >= 0 && board->chips[chip].open_errno)
		return to_errno(-(int)board->chips[chip].open_errno);

	int fd = next(redirect(path, buffer), flags, has_mode ? va_arg(rest, mode_t) : 0);

	if (fd < 0 || chip < 0)
		return fd;
	return to_errno(handle_install(fd, &(struct handle){ .chip = (unsigned int)chip }));
}

EXPORT int access(const char *path, int mode)
{
	char buffer[PATH_MAX];

	return NEXT(access)(redirect(path, buffer), mode);
}

/* Each of the rest has two names, and a program's large-file setting picks one. */

#define DEFINE_OPEN(name)                                                                          \
	EXPORT int name(const char *path, int flags, ...)                                          \
	{                                                                                          \
		va_list rest;                                                                      \
		va_start(rest, flags);                                                             \
		int fd = open_redirected(NEXT(name), path, flags, rest);                           \
		va_end(rest);                                                                      \
		return fd;                                                                         \
	}

#define DEFINE_STAT(name, tag)                                                                     \
	EXPORT int name(const char *path, struct tag *status)                                      \
	{                                                                                          \
		char buffer[PATH_MAX];                                                             \
		int result = NEXT(name)(redirect(path, buffer), status);                           \
		int chip = result == 0 && S_ISREG(status->st_mode) ? chip_at(path) : -1;           \
		if (chip >= 0) {                                                                   \
			status->st_mode = S_IFCHR | 0660;                                          \
			status->st_rdev = makedev(GPIO_MAJOR, chip);                               \
		}                                                                                  \
		return result;                                                                     \
	}

#define DEFINE_GLOB(name)                                                                          \
	EXPORT int name(const char *pattern, int flags, int (*on_error)(const char *, int),        \
			name##_t *found)                                                           \
	{                                                                                          \
		char buffer[PATH_MAX];                                                             \
		const char *target = redirect(pattern, buffer);                                    \
		int result = NEXT(name)(target, flags, on_error, found);                           \
		for (size_t i = 0; result == 0 && target != pattern && i < found->gl_pathc; i++)   \
			strip_root(found->gl_pathv[i]);                                            \
		return result;                                                                     \
	}

DEFINE_OPEN(open)
DEFINE_OPEN(open64)
DEFINE_STAT(stat, stat)
DEFINE_STAT(stat64, stat64)
DEFINE_STAT(lstat, stat)
DEFINE_STAT(lstat64, stat64)
DEFINE_GLOB(glob)
DEFINE_GLOB(glob64)
