/* The socket's protocol, without the socket: a JSON object a line, answered in order. */
#ifndef LINEPROTO_H
#define LINEPROTO_H

#include "events.h"

/* Past this much unsent output, nothing more is read or queued. */
#define LINEPROTO_OUTPUT_HIGH 16384

struct lineproto {
	struct daemon *daemon;
	struct buffer input, output;
	/* Inside a line that was too long, and has been answered. */
	bool skipping;
	struct subscription subscription;
};

/*
 * Answers the whole lines in the input and then queues events, as far as the output has room.
 * `ended` makes what is left of the input a line. Returns whether it stopped for lack of room.
 */
bool lineproto_process(struct lineproto *session, bool ended);
void lineproto_finish(struct lineproto *session);

/* Appends the line for a refusal. `id` may be NULL. */
void lineproto_write_refusal(struct buffer *output, const struct refusal *refusal, json_t *id);

#endif
