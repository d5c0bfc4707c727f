/* Commands that change a display. */
#include <unistd.h>

#include "base/connection.h"
#include "base/input.h"
#include "commands/commands.h"

struct feed {
	struct invocation *inv;
	enum status result;
	bool has_begun;
};

static void print_warnings(const json_t *state)
{
	output_warnings(state);
	if (json_is_false(json_object_get(state, "online")))
		complain("warning: %s is offline: %s", field(state, "name"), field(state, "fault"));
}

static enum status send_request(const struct invocation *inv)
{
	json_t *reply;
	enum status status = connection_request(inv, inv->request, NULL, &reply);

	if (status != STATUS_OK)
		return status;
	print_warnings(reply);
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
