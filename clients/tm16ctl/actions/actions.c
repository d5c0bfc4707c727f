#include "actions/actions.h"

#include <stdlib.h>

#include "actions/freshness.h"
#include "actions/programs.h"
#include "base/connection.h"
#include "base/outage.h"

struct actions {
	struct invocation *inv;
	bool allows_simulated, has_named_simulated;
	struct programs programs;
	struct freshness freshness;
};

/* A reload can change the answer, so it is asked for at each event. */
static bool is_from_hardware(struct actions *actions, const json_t *event)
{
	const struct invocation *inv = actions->inv;
	json_t *request =
		json_pack("{ss ss}", "op", "describe", "display", field(event, "display"));
	json_t *reply = NULL;
	struct invocation asking = { .socket = inv->socket, .timeout_ms = inv->timeout_ms };
	bool has_answer = connection_request(&asking, request, NULL, &reply) == STATUS_OK;
	bool is_real = has_answer && field_is(reply, "backend", "gpio");

	/* Only once, since any client can press those keys and could so fill the log. */
	if (has_answer && !is_real && !actions->has_named_simulated) {
		complain("display %s is simulated, so its events run nothing without --simulated",
			 field(event, "display"));
		actions->has_named_simulated = true;
	}
	json_decref(request);
	json_decref(reply);
	return is_real;
}

static void act(struct actions *actions, const json_t *event)
{
	bool is_key = field_is(event, "event", "key");
	const char *name = field(event, is_key ? "key" : "screen");
	const char *action = is_key ? field(event, "action") : "countdown";
	char path[PATH_MAX];

	if (!is_key && !field_is(event, "event", "countdown"))
		return;
	if (!programs_find(&actions->programs, name, action, path))
		return;
	if (!actions->allows_simulated && !is_from_hardware(actions, event))
		return;
	/* This comes last, because the daemon may have been slow to answer. */
	if (!freshness_accepts(&actions->freshness,
			       json_number_value(json_object_get(event, "time"))))
		return;

	unsetenv(is_key ? "TM16_SCREEN" : "TM16_KEY");
	if (setenv(is_key ? "TM16_KEY" : "TM16_SCREEN", name, true) != 0 ||
	    setenv("TM16_ACTION", action, true) != 0 ||
	    setenv("TM16_DISPLAY", field(event, "display"), true) != 0)
		complain("cannot run %s: out of memory", path);
	else
		programs_start(&actions->programs, path);
}

/* Returns STATUS_OK to drop the events that wait, when their age can no longer be told. */
static enum status follow_connection(struct actions *actions)
{
	struct connection *conn = NULL;

	freshness_reset(&actions->freshness);

	enum status status = connection_request(actions->inv, actions->inv->request, &conn, NULL);

	while (status == STATUS_OK && freshness_check_clock(&actions->freshness)) {
		json_t *event;

		status = connection_poll_event(conn, actions->programs.exits_fd, FRESHNESS_CHECK_MS,
					       &event);
		programs_reap(&actions->programs);
		if (event)
			act(actions, event);
		json_decref(event);
	}
	connection_close(conn);
	return status;
}

/* Any other option would reach the subscription, where `since` would bring back old presses. */
static enum status check_options(json_t *request)
{
	const char *name;
	const json_t *value;

	json_object_foreach (request, name, value) {
		if (strcmp(name, "op") != 0 && strcmp(name, "display") != 0 &&
		    !(strcmp(name, "dir") == 0 && json_is_string(value))) {
			complain("unexpected --%s; try tm16ctl actions --help", name);
			return STATUS_USAGE;
		}
	}
	return STATUS_OK;
}

enum status run_actions(struct invocation *inv)
{
	struct actions actions = { inv };
	struct outage outage = { 0 };
	enum status status = invocation_take_switch(inv, "simulated", &actions.allows_simulated);

	if (status == STATUS_OK)
		status = check_options(inv->request);
	if (status != STATUS_OK)
		return status;
	if (!programs_init(&actions.programs, field(inv->request, "dir")))
		return STATUS_REFUSED;

	json_object_del(inv->request, "dir");
	json_object_set_new(inv->request, "op", json_string("subscribe"));
	json_object_set_new(inv->request, "events", json_string("key,countdown"));

	inv->outage = &outage;
	do {
		programs_reap(&actions.programs);
		status = follow_connection(&actions);
	} while (status == STATUS_OK || outage_wait(&outage));
	inv->outage = NULL;
	return status;
}
