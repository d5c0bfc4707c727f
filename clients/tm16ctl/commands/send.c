/* Commands that change a display. */
#include <strings.h>
#include <unistd.h>

#include "api/operations.h"
#include "base/connection.h"
#include "base/input.h"
#include "commands/commands.h"

struct feed {
	struct invocation *inv;
	enum status result;
	bool has_begun;
};

/* The priority of a screen in the state, or -1 if there is none of that name. */
static json_int_t find_priority(const json_t *state, const char *name)
{
	const json_t *screen;
	size_t i;

	json_array_foreach (json_object_get(state, "screens"), i, screen) {
		if (strcasecmp(field(screen, "name"), name) == 0)
			return number_field(screen, "priority");
	}
	return -1;
}

/* The daemon says this of an alert. A pipe is told once, and not again for each line. */
static void warn_if_covered(const json_t *request, const json_t *state)
{
	static bool was_covered;
	const struct operation *operation = operation_by_name(field(request, "op"));
	const char *written = *field(request, "screen") ? field(request, "screen") : "main";
	const char *shown = field(state, "screen");
	json_int_t priority = find_priority(state, written);
	bool is_covered = operation && (operation->flags & (OP_DRAWS | OP_ALERTS)) == OP_DRAWS &&
			  priority >= 0 && priority < find_priority(state, shown);

	if (is_covered && !was_covered)
		complain("note: screen %s is not in view, since screen %s has a higher priority",
			 written, shown);
	was_covered = is_covered;
}

static void print_warnings(const json_t *request, const json_t *state)
{
	output_warnings(state);
	warn_if_covered(request, state);
	if (json_is_false(json_object_get(state, "online")))
		complain("warning: %s is offline: %s", field(state, "name"), field(state, "fault"));
}

static enum status send_request(const struct invocation *inv)
{
	json_t *reply;
	enum status status = connection_request(inv, inv->request, NULL, &reply);

	if (status != STATUS_OK)
		return status;
	print_warnings(inv->request, reply);
	if (inv->json)
		output_json(reply);
	json_decref(reply);
	return STATUS_OK;
}

/*
 * A pipe from a sensor runs for months, so it ends only if the daemon is away at the first line.
 * Each line has its own connection, which lets the daemon restart in between.
 */
static bool send_line(void *data, json_t *text)
{
	struct feed *feed = data;
	struct invocation *inv = feed->inv;
	enum status status = STATUS_REFUSED;
	bool is_first = !feed->has_begun;

	feed->has_begun = true;
	if (json_object_set_new(inv->request, inv->stdin_argument, text) == 0)
		status = send_request(inv);
	if (status != STATUS_OK)
		feed->result = status;
	output_flush();
	return status != STATUS_UNREACHABLE || !is_first;
}

static enum status send_lines(struct invocation *inv)
{
	struct feed feed = { inv, STATUS_OK };

	if (isatty(STDIN_FILENO))
		complain("type lines to show; Ctrl-D ends");
	if (!input_read_lines(send_line, &feed))
		return STATUS_REFUSED;
	if (!feed.has_begun)
		complain("warning: standard input was empty, so nothing changed");
	return feed.result;
}

enum status run_operation(struct invocation *inv)
{
	return inv->stdin_argument ? send_lines(inv) : send_request(inv);
}

enum status run_call(struct invocation *inv)
{
	inv->json = true;
	return send_request(inv);
}
