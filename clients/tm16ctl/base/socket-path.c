#include "base/socket-path.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *own_demo_socket(void)
{
	static char path[PATH_MAX];
	const char *runtime_dir = getenv("XDG_RUNTIME_DIR");
	struct stat info;

	if (runtime_dir && *runtime_dir)
		snprintf(path, sizeof(path), "%s/tm16d-demo.sock", runtime_dir);
	else
		snprintf(path, sizeof(path), "/tmp/tm16d-demo-%u.sock", getuid());

	/* Anyone can put a socket, or a link to one, in /tmp. */
	if (lstat(path, &info) != 0 || !S_ISSOCK(info.st_mode) || info.st_uid != getuid())
		return NULL;
	return path;
}

const char *socket_path_default(void)
{
	const char *path = getenv("TM16D_SOCKET");

	if (path && *path)
		return path;
	if (access(SYSTEM_SOCKET, F_OK) == 0 || errno != ENOENT)
		return SYSTEM_SOCKET;
	path = own_demo_socket();
	return path ? path : SYSTEM_SOCKET;
}
