#include <poll.h>

#include "base/turns.h"
#include "http/turns.h"

/* All connections share this turn. */
#define HTTP_TURN_NS (4 * TURN_NS)
/* A long line is read 128 bytes a run, so sound work may take half as many without a callback. */
#define STUCK_RUNS 256
#define RUNS_PER_CHECK 32
#define BACK_OFF_NS (100 * NS_PER_MS)

/* Requests run in rounds: one that arrives while others wait goes after all of them. */
bool http_turns_admit(struct http_client *client)
{
	struct http_turns *turns = &client->server->turns;
	uint64_t now = tm16_clock_now();

	if (client->phase != HTTP_WAITING)
		client->round = turns->round + turns->has_queue;
	client->phase = HTTP_WAITING;
	if (!turns->ends)
		turns->ends = now + HTTP_TURN_NS;

	if (client->round <= turns->round && now < turns->ends) {
		client->phase = HTTP_ANSWERING;
		return true;
	}

	turns->put_off = true;
	turns->round_goes_on |= client->round <= turns->round;
	return false;
}

/*
 * When a chunk's size line fills its buffer, libmicrohttpd reads no more from that client, and
 * 0.9.75 asks for ever to be run again. A client that is merely slow has nothing unread.
 * Returns whether a client needs another look.
 */
static bool drop_stuck_clients(struct http_server *server)
{
	struct http_client *client;
	bool has_suspect = false;

	LIST_FOREACH (client, &server->clients, link) {
		struct pollfd unread = { client->fd, POLLIN };

		if (client->phase != HTTP_IN_BODY || poll(&unread, 1, 0) <= 0)
			client->unread_checks = 0;
		else if (++client->unread_checks > STUCK_RUNS / RUNS_PER_CHECK)
			shutdown(client->fd, SHUT_RDWR);
		else
			has_suspect = true;
	}
	return has_suspect;
}

void http_turns_go_on(void *data)
{
	struct http_server *server = data;
	struct http_turns *turns = &server->turns;
	MHD_UNSIGNED_LONG_LONG timeout;

	turns->ends = 0;
	turns->put_off = turns->round_goes_on = false;
	turns->idle_runs++;
	MHD_run(server->mhd);
	turns->has_queue = turns->put_off;
	turns->round += !turns->round_goes_on;

	/* We keep the deadlines ourselves, so a timeout only means that there is more to do. */
	bool has_more = MHD_get_timeout(server->mhd, &timeout) == MHD_YES;
	bool checks = !has_more || ++turns->reruns % RUNS_PER_CHECK == 0;
	bool has_suspect = checks && drop_stuck_clients(server);

	if (has_more && turns->idle_runs < STUCK_RUNS + 2 * RUNS_PER_CHECK)
		http_server_poke(server);
	else if ((has_more || has_suspect) && turns->next.deadline == NEVER)
		timer_set(&turns->next, tm16_clock_now() + BACK_OFF_NS);
}

void http_turns_run(struct http_server *server)
{
	server->turns.idle_runs = 0;
	http_turns_go_on(server);
}
