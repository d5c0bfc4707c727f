/* Waiting for a daemon that is away. Each function takes NULL for a command that does not wait. */
#ifndef OUTAGE_H
#define OUTAGE_H

#include <stdbool.h>

#define OUTAGE_CAUSE_SIZE 1024

struct outage {
	/* Whether the program exits with success when the reader of its output leaves. */
	bool watches_stdout;

	bool has_connected, is_reported;
	/* Why the last attempt failed, or "" if it is not to be tried again. */
	char cause[OUTAGE_CAUSE_SIZE];
};

/*
 * Returns true if the failure is to be waited out, and false if the caller must report it.
 * A refusal is waited out only if an earlier subscription has shown the request to be right.
 */
bool outage_note(struct outage *outage, const char *cause, bool is_refusal);

/* A subscription has started. */
void outage_end(struct outage *outage);

/* If a failure was noted, pauses and returns true. Only the first of an outage is reported. */
bool outage_wait(struct outage *outage);

#endif
