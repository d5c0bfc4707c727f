/*
 * A line for each request: the operation, a space, and a body as MQTT would bring it. With a colon
 * and a Content-Type after the operation, it is as HTTP would bring it.
 */
#include <stdlib.h>

#include "fuzz.h"
#include "ops/payload.h"

static void run_line(struct daemon *daemon, const char *line, size_t length)
{
	const char *space = memchr(line, ' ', length);
	size_t name_length = space ? (size_t)(space - line) : length;
	char *name = must(strndup(line, name_length));
	struct request request = { &daemon->ops, .args = json_object(), .reply = json_object() };
	struct buffer body = { 0 };
	struct payload payload = { &body, PAYLOAD_ANY };
	char *colon = strchr(name, ':');

	if (colon) {
		*colon = '\0';
		payload_declare(&payload, colon + 1);
	}
	if (space)
		buffer_append(&body, space + 1, length - name_length - 1);

	request.operation = operation_find(name, &request.refusal);
	if (!request.operation ||
	    !payload_read(request.args, request.operation, &payload, &request.refusal) ||
	    !request_run(&request)) {
		refusal_add_hint(&request.refusal, payload.hint);

		json_t *reply = refusal_to_json(&request.refusal);

		require(reply && request.refusal.code, "a refusal can be sent");
		json_decref(reply);
	}

	json_decref(request.args);
	json_decref(request.reply);
	buffer_free(&body);
	free(name);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *text = (const char *)data;
	struct daemon daemon;

	fuzz_daemon_init(&daemon);
	for (size_t done = 0; done < size;) {
		const char *end = memchr(text + done, '\n', size - done);
		size_t length = end ? (size_t)(end - text) - done : size - done;

		run_line(&daemon, text + done, length);
		done += length + 1;
	}
	fuzz_daemon_exercise(&daemon);
	fuzz_daemon_finish(&daemon);
	return 0;
}
