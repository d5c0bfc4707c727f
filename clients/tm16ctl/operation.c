/* Commands that change a display. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "connection.h"

#define MAX_LINE_BYTES 16384
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

struct line {
	char bytes[MAX_LINE_BYTES];
	size_t length;
	bool too_long;
	unsigned long number;
};

static void print_warnings(const json_t *state)
{
	const json_t *warning;
	size_t i;

	json_array_foreach (json_object_get(state, "warnings"), i, warning) {
		if (json_is_string(warning))
			complain("warning: %s", json_string_value(warning));
	}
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

/* Returns false at the end of the input. */
static bool read_line(struct line *line)
{
	int byte;

	line->length = 0;
	line->too_long = false;
	line->number++;
	while ((byte = getchar()) != EOF && byte != '\n') {
		if (line->length < sizeof(line->bytes))
			line->bytes[line->length++] = (char)byte;
		else
			line->too_long = true;
	}
	return byte != EOF || line->length > 0;
}

static json_t *line_text(const struct line *line)
{
	const size_t mark = strlen(BYTE_ORDER_MARK);
	const char *text = line->bytes;
	size_t length = line->length;

	if (line->too_long) {
		complain("line %lu is longer than %d bytes", line->number, MAX_LINE_BYTES);
		return NULL;
	}
	if (length >= mark && memcmp(text, BYTE_ORDER_MARK, mark) == 0) {
		text += mark;
		length -= mark;
	}
	if (length > 0 && text[length - 1] == '\r')
		length--;

	json_t *value = memchr(text, '\0', length) ? NULL : json_stringn(text, length);

	if (!value)
		complain("line %lu is not valid UTF-8 text", line->number);
	return value;
}

/*
 * A pipe from a sensor runs for months. So a bad line does not end it, and each line has its own
 * connection, which lets the daemon restart. Only a daemon that is away at the first line does.
 */
static enum status send_lines(struct invocation *inv)
{
	struct line line = { 0 };
	enum status result = STATUS_OK;

	if (isatty(STDIN_FILENO))
		complain("type lines to show; Ctrl-D ends");
	while (read_line(&line)) {
		enum status status = STATUS_REFUSED;

		if (json_object_set_new(inv->request, inv->command->main[0], line_text(&line)) == 0)
			status = send_request(inv);
		if (status != STATUS_OK)
			result = status;
		output_flush();
		if (status == STATUS_UNREACHABLE && line.number == 1)
			return status;
	}
	if (ferror(stdin)) {
		complain("cannot read standard input: %s", strerror(errno));
		return STATUS_REFUSED;
	}
	if (line.number == 1 && result == STATUS_OK)
		complain("warning: standard input was empty, so nothing changed");
	return result;
}

enum status run_operation(struct invocation *inv)
{
	return inv->from_stdin ? send_lines(inv) : send_request(inv);
}

enum status run_call(struct invocation *inv)
{
	inv->json = true;
	return send_request(inv);
}
