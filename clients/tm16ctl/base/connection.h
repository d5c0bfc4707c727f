/* A connection to the daemon's socket, which carries one JSON object a line. */
#ifndef CONNECTION_H
#define CONNECTION_H

#include "base/invocation.h"

struct connection;

/*
 * Connects, sends `request` and reads its reply. On success the caller owns `*conn` and `*reply`;
 * pass NULL for either that is not wanted. A refusal is reported, with --json on standard output
 * too.
 */
enum status connection_request(const struct invocation *inv, const json_t *request,
			       struct connection **conn, json_t **reply);

/*
 * Waits for the next event of a subscription, for the caller to release. Standard output is flushed
 * first, and the program exits with success if its reader leaves meanwhile.
 */
enum status connection_next_event(struct connection *conn, json_t **event);

/* Waits for an event, but gives NULL once `other_fd` can be read or the time is up. */
enum status connection_poll_event(struct connection *conn, int other_fd, int timeout_ms,
				  json_t **event);

void connection_close(struct connection *conn);

#endif
