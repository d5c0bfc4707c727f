#include "actions/programs.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "actions/trust.h"
#include "base/output.h"

/* Returns 0 or an errno value. Links are kept, so that they too are followed at each event. */
static int set_dir(struct programs *programs, const char *dir)
{
	char current[PATH_MAX] = "";
	struct stat info;

	if (stat(dir, &info) != 0 || (dir[0] != '/' && !getcwd(current, sizeof(current))))
		return errno;
	if (!S_ISDIR(info.st_mode))
		return ENOTDIR;
	if (snprintf(programs->dir, PATH_MAX, "%s%s%s", current, *current ? "/" : "", dir) >=
	    PATH_MAX)
		return ENAMETOOLONG;
	return access(dir, X_OK) == 0 ? 0 : errno;
}

bool programs_init(struct programs *programs, const char *dir)
{
	int error = set_dir(programs, dir);
	sigset_t exits;

	if (error) {
		complain("cannot use %s: %s", dir, strerror(error));
		return false;
	}
	if (!trust_check("use", programs->dir))
		return false;

	/* If our parent left this signal ignored, no exit would be reported. */
	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&exits);
	sigaddset(&exits, SIGCHLD);
	sigprocmask(SIG_BLOCK, &exits, NULL);
	programs->exits_fd = signalfd(-1, &exits, SFD_NONBLOCK | SFD_CLOEXEC);
	if (programs->exits_fd < 0)
		complain("cannot watch for programs that end: %s", strerror(errno));
	return programs->exits_fd >= 0;
}

bool programs_find(const struct programs *programs, const char *name, const char *action,
		   char path[PATH_MAX])
{
	struct stat info;

	/* With no slash and a word on each side of the dot, the path stays in the directory. */
	if (!*name || !*action || strchr(name, '/') || strchr(action, '/') ||
	    snprintf(path, PATH_MAX, "%s/%s.%s", programs->dir, name, action) >= PATH_MAX)
		return false;

	for (size_t i = 0; i < PROGRAMS_RUNNING_MAX; i++) {
		if (programs->running[i].pid && strcmp(programs->running[i].path, path) == 0)
			return false;
	}
	return lstat(path, &info) == 0 || errno != ENOENT;
}

/* Returns 0 or an errno value. Unlike execvp(), this never hands a file to a shell. */
static int spawn(char *path, pid_t *pid)
{
	char *argv[] = { path, NULL };
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t all, none;

	/* sigfillset() leaves out the C library's own signals, which would then start ignored. */
	memset(&all, 0xff, sizeof(all));
	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigdefault(&attributes, &all);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
	posix_spawn_file_actions_init(&files);

	int error =
		posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);

	if (!error)
		error = posix_spawn(pid, path, &files, &attributes, argv, environ);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);
	return error;
}

static struct running_program *find_pid(struct programs *programs, pid_t pid)
{
	for (size_t i = 0; i < PROGRAMS_RUNNING_MAX; i++) {
		if (programs->running[i].pid == pid)
			return &programs->running[i];
	}
	return NULL;
}

void programs_start(struct programs *programs, char *path)
{
	struct running_program *place = find_pid(programs, 0);
	pid_t pid;

	if (!place && !programs->has_reported_full)
		complain("skipped %s: %d programs are still running", path, PROGRAMS_RUNNING_MAX);
	programs->has_reported_full = !place;
	if (!place || !trust_check("use", programs->dir) || !trust_check("run", path))
		return;

	int error = spawn(path, &pid);

	if (error) {
		complain("cannot run %s: %s%s", path, strerror(error),
			 error == ENOEXEC || error == ENOENT ? "; check its #! line" : "");
		return;
	}
	place->pid = pid;
	snprintf(place->path, sizeof(place->path), "%s", path);
}

void programs_reap(struct programs *programs)
{
	struct signalfd_siginfo info;
	int status;
	pid_t pid;

	while (read(programs->exits_fd, &info, sizeof(info)) > 0)
		continue;
	while ((pid = waitpid(-1, &status, WNOHANG)) > 0) {
		struct running_program *program = find_pid(programs, pid);

		if (!program)
			continue;
		program->pid = 0;
		if (WIFSIGNALED(status))
			complain("%s was ended by signal %d", program->path, WTERMSIG(status));
		else if (WEXITSTATUS(status) != 0)
			complain("%s failed with status %d", program->path, WEXITSTATUS(status));
	}
}
