/* Commands that print a line for each event. */
#include <stdio.h>

#include "base/connection.h"
#include "base/outage.h"
#include "commands/commands.h"

/* Joins the values of an option, which may be repeated, into one filter with commas. */
static void set_filter(json_t *request, const char *option, const char *filter)
{
	json_t *given = json_object_get(request, option);
	const json_t *item;
	size_t i;

	if (json_is_string(given))
		json_object_set(request, filter, given);
	json_array_foreach (given, i, item) {
		const char *so_far = field(request, filter);

		json_object_set_new(request, filter,
				    json_sprintf("%s%s%s", so_far, *so_far ? "," : "",
						 json_string_value(item)));
	}
	json_object_del(request, option);
}

struct follower {
	/* Returns whether it printed a line. */
	bool (*print)(const struct invocation *inv, const json_t *event);
	/* The lines still to print, or -1 for no end. */
	long left;
	bool has_subscribed;
};

/* Keeps `since` in the request up to date, so that the next connection repeats nothing. */
static enum status follow_connection(struct invocation *inv, struct follower *follower)
{
	struct connection *conn = NULL;
	json_t *reply = NULL;
	enum status status = connection_request(inv, inv->request, &conn, &reply);
	/* A restarted daemon begins with a gap, but the outage has been reported already. */
	bool expects_gap = follower->has_subscribed;

	follower->has_subscribed |= status == STATUS_OK;
	if (status == STATUS_OK && !json_object_get(inv->request, "since"))
		json_object_set(inv->request, "since", json_object_get(reply, "seq"));
	json_decref(reply);

	while (status == STATUS_OK && follower->left != 0) {
		json_t *event = NULL;

		status = connection_next_event(conn, &event);
		if (status != STATUS_OK)
			break;
		json_object_set(inv->request, "since", json_object_get(event, "seq"));
		if (!(expects_gap && field_is(event, "event", "gap")) &&
		    follower->print(inv, event) && follower->left > 0)
			follower->left--;
		expects_gap = false;
		json_decref(event);
	}
	connection_close(conn);
	return status;
}

static enum status follow(struct invocation *inv,
			  bool (*print)(const struct invocation *inv, const json_t *event))
{
	struct follower follower = { print, .left = -1 };
	struct outage outage = { .watches_stdout = true };
	bool reconnect = false;
	enum status status = invocation_take_count(inv, "count", &follower.left);

	if (status == STATUS_OK)
		status = invocation_take_switch(inv, "reconnect", &reconnect);
	if (status != STATUS_OK)
		return status;
	json_object_set_new(inv->request, "op", json_string("subscribe"));
	set_filter(inv->request, "event", "events");
	set_filter(inv->request, "key", "keys");
	set_filter(inv->request, "action", "actions");

	inv->outage = reconnect ? &outage : NULL;
	do
		status = follow_connection(inv, &follower);
	while (outage_wait(inv->outage));
	inv->outage = NULL;
	return status;
}

static bool print_event(const struct invocation *inv, const json_t *event)
{
	output_json(event);
	return true;
}

static bool print_key(const struct invocation *inv, const json_t *event)
{
	if (field_is(event, "event", "gap"))
		complain("warning: some events were missed");
	if (!field_is(event, "event", "key"))
		return false;
	if (inv->json)
		return print_event(inv, event);

	plain_print(stdout, field(event, "key"));
	putchar(' ');
	plain_print(stdout, field(event, "action"));
	putchar(' ');
	plain_print(stdout, field(event, "display"));
	putchar('\n');
	return true;
}

enum status run_keys(struct invocation *inv)
{
	json_object_set_new(inv->request, "events", json_string("key"));
	return follow(inv, print_key);
}

enum status run_events(struct invocation *inv)
{
	return follow(inv, print_event);
}
