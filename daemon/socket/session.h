/* The socket's protocol, without the socket: a JSON object a line, answered in order. */
#ifndef SESSION_H
#define SESSION_H

#include "ops/ops.h"

/* Past this much unsent output, nothing more is read or queued. */
#define SESSION_OUTPUT_HIGH 16384

struct session {
	struct ops *ops;
	struct buffer input, output;
	/* Inside a line that was too long, and has been answered. */
	bool skipping;
	/* Unless it is 0, no line is started after this time, and `out_of_time` says that one
	 * waits. */
	uint64_t turn_ends;
	bool out_of_time;
	struct subscription subscription;
};

/*
 * Answers the whole lines in the input and then queues events, as far as the output has room.
 * `ended` makes what is left of the input a line. Returns whether it stopped for lack of room.
 */
bool session_process(struct session *session, bool ended);
void session_finish(struct session *session);

/* Appends the line for a refusal. `id` may be NULL. */
void session_write_refusal(struct buffer *output, const struct refusal *refusal, json_t *id);

#endif
