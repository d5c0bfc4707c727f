#include "actions/trust.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/output.h"

#define LINKS_MAX 40

/* Rewrites `path` with the link that ends at `end` replaced by its target. Returns NULL, or why
 * not. */
static const char *follow_link(char path[PATH_MAX], size_t end, const char *link)
{
	char target[PATH_MAX], joined[PATH_MAX];
	ssize_t length = readlink(link, target, sizeof(target) - 1);

	if (length < 0)
		return strerror(errno);
	target[length] = '\0';

	int kept = target[0] == '/' ? 0 : (int)(strrchr(link, '/') + 1 - link);

	if (snprintf(joined, sizeof(joined), "%.*s%s%s", kept, link, target, path + end) >=
	    PATH_MAX)
		return strerror(ENAMETOOLONG);
	memcpy(path, joined, strlen(joined) + 1);
	return NULL;
}

static const char *judge(const struct stat *info, bool is_last)
{
	/* In a directory such as /tmp, nobody can replace another's entry. That is checked next. */
	bool is_guarded = !is_last && S_ISDIR(info->st_mode) && (info->st_mode & S_ISVTX);

	if (info->st_uid != 0 && info->st_uid != geteuid())
		return "it belongs to another user";
	if (!S_ISLNK(info->st_mode) && !is_guarded && (info->st_mode & (S_IWGRP | S_IWOTH)))
		return "other users can write it (try chmod go-w)";
	return NULL;
}

/* Walks down from the root. Returns NULL, or what is wrong with `part`. */
static const char *walk(char path[PATH_MAX], char part[PATH_MAX])
{
	size_t end = 1;

	for (int links = 0; links <= LINKS_MAX;) {
		size_t next = end + strspn(path + end, "/");
		struct stat info;

		snprintf(part, PATH_MAX, "%.*s", (int)end, path);
		if (lstat(part, &info) != 0)
			return strerror(errno);

		const char *fault = judge(&info, !path[next]);

		if (fault || (!path[next] && !S_ISLNK(info.st_mode)))
			return fault;
		if (!S_ISLNK(info.st_mode)) {
			end = next + strcspn(path + next, "/");
			continue;
		}
		fault = follow_link(path, end, part);
		if (fault)
			return fault;
		links++;
		end = 1;
	}
	return strerror(ELOOP);
}

bool trust_check(const char *verb, const char *path)
{
	char resolved[PATH_MAX], part[PATH_MAX];

	snprintf(resolved, sizeof(resolved), "%s", path);

	const char *fault = walk(resolved, part);

	if (fault && strcmp(part, path) == 0)
		complain("cannot %s %s: %s", verb, path, fault);
	else if (fault)
		complain("cannot %s %s: %s: %s", verb, path, part, fault);
	return !fault;
}
