/* Runs a request: an operation of the table, and its arguments. Transports only translate. */
#ifndef OPS_H
#define OPS_H

#include "display/displays.h"
#include "ops/check.h"

enum transport {
	TRANSPORT_HTTP,
	TRANSPORT_SOCKET,
	TRANSPORT_MQTT,
	TRANSPORTS,
};

enum broker_state {
	BROKER_NONE,
	BROKER_AWAY,
	BROKER_CONNECTED,
};

/* The floors above write this, and `health` and /metrics read it. */
struct status {
	uint64_t started_at;
	const char *config_path;
	/* Clients' requests are refused from now on, since nothing would save them. */
	bool is_stopping;

	/* Refused ones, then those that were done. */
	uint64_t requests[TRANSPORTS][2];
	unsigned connections[TRANSPORTS];
	enum broker_state broker;
	/* Replacements of the state file, and the error of the last try, or 0. */
	uint64_t state_writes;
	int state_error;
};

/* MQTT topics that screens and LEDs follow. auto/ fills this in, and mqtt/ serves it. */
struct topic_watch {
	/* An object, whose keys are the topics. */
	json_t *topics;
	/* A NULL topic says that the broker is away. */
	void (*hear)(void *data, const char *topic, const struct buffer *payload, bool retained);
	void *data;
};

/* What operations act on. */
struct ops {
	struct displays *displays;
	struct status status;
	/* Notes on what the broker retains, saved with the state. */
	json_t *retained;
	struct topic_watch watch;
};

struct request {
	struct ops *ops;
	const struct operation *operation;
	/* The caller's; checked and converted in place. `display` is one of them. */
	json_t *args;
	/* Where `subscribe` sends its events; NULL if the transport has no stream. */
	struct subscription *subscription;
	enum screen_owner owner;
	/* For a request from the saved state, the wall time at which it first ran; else 0. */
	uint64_t restored_from;
	/* Fields for its screen's entry in the state; or NULL. */
	json_t *about;

	struct display *display;
	/* The answer, to which the handler adds. */
	json_t *reply;
	struct refusal refusal;
};

/* The refusal lists the operations that there are. */
const struct operation *operation_find(const char *name, struct refusal *refusal);

/* Its own `stale`, or else that of the display, which may be NULL. */
uint64_t request_get_stale(const struct request *request, const struct display *display);

/* Whether clients' requests are still taken. */
bool ops_is_open(const struct ops *ops, struct refusal *refusal);

/* Checks and runs a client's request. If it worked, `reply` has been added to. */
bool request_run(struct request *request);

/*
 * Runs a request of the daemon's own making, on `display` unless it names another. It takes the
 * reference to `args`, and needs no `reply`.
 */
bool request_run_own(struct request *request, const char *display);

/* The same, for an operation by its name. */
bool ops_run(struct ops *ops, const char *display, const char *operation, json_t *args,
	     struct refusal *refusal);

#endif
