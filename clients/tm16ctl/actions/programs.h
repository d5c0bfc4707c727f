/* The programs of one directory, and those of them that are running. */
#ifndef PROGRAMS_H
#define PROGRAMS_H

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

#define PROGRAMS_RUNNING_MAX 8

struct programs {
	/* An absolute path. */
	char dir[PATH_MAX];
	/* Can be read when there is a program to reap. */
	int exits_fd;
	/* A free place has a pid of 0. */
	struct running_program {
		pid_t pid;
		char path[PATH_MAX];
	} running[PROGRAMS_RUNNING_MAX];
	bool has_reported_full;
};

/* Returns false, with a message, if the directory cannot be used. */
bool programs_init(struct programs *programs, const char *dir);

/* Fills in the path of NAME.ACTION. Returns false if there is no such file, or it still runs. */
bool programs_find(const struct programs *programs, const char *name, const char *action,
		   char path[PATH_MAX]);

/* Starts it with our environment, or says why not. */
void programs_start(struct programs *programs, char *path);

/* Collects the programs that have ended, and reports those that failed. */
void programs_reap(struct programs *programs);

#endif
