/* Commands that print a line for each event. */
#include <stdio.h>

#include "base/connection.h"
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

/* `print` returns whether it printed a line. */
static enum status follow(struct invocation *inv,
			  bool (*print)(const struct invocation *inv, const json_t *event))
{
	struct connection *conn = NULL;
	long left = -1;
	enum status status = invocation_take_count(inv, "count", &left);

	if (status != STATUS_OK)
		return status;
	json_object_set_new(inv->request, "op", json_string("subscribe"));
	set_filter(inv->request, "event", "events");
	set_filter(inv->request, "key", "keys");
	set_filter(inv->request, "action", "actions");

	status = connection_request(inv, inv->request, &conn, NULL);
	while (status == STATUS_OK && left != 0) {
		json_t *event = NULL;

		status = connection_next_event(conn, &event);
		if (status == STATUS_OK && print(inv, event) && left > 0)
			left--;
		json_decref(event);
	}
	connection_close(conn);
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
