#include <string.h>

#include "base/textfile.h"
#include "socket/session.h"

void session_write_refusal(struct buffer *output, const struct refusal *refusal, json_t *id)
{
	json_t *reply = refusal_to_json(refusal);

	if (id)
		json_object_set(reply, "id", id);
	json_write_line(output, reply);
}

static bool run_object(struct request *request)
{
	const char *name = args_get_text(request->args, "op", NULL);

	if (!name)
		return refuse(&request->refusal, REFUSAL_BAD_REQUEST,
			      "a request is a JSON object with an op, such as {\"op\":\"list\"}");

	request->operation = operation_find(name, &request->refusal);
	json_object_del(request->args, "op");
	json_object_del(request->args, "id");
	return request->operation && request_run(request);
}

static void answer(struct session *session, const char *line, size_t length)
{
	struct request request = { session->ops, .subscription = &session->subscription };

	if (length >= strlen(UTF8_MARK) && memcmp(line, UTF8_MARK, strlen(UTF8_MARK)) == 0) {
		line += strlen(UTF8_MARK);
		length -= strlen(UTF8_MARK);
	}
	if (strspn(line, " \t\r") >= length)
		return;

	request.args = json_parse(line, length, NULL, &request.refusal);

	json_t *id = json_incref(json_object_get(request.args, "id"));

	request.reply = json_pack("{s:b, s:O*}", "ok", true, "id", id);

	bool done = request.args && run_object(&request);

	session->ops->status.requests[TRANSPORT_SOCKET][done]++;
	if (done)
		json_write_line(&session->output, json_incref(request.reply));
	else
		session_write_refusal(&session->output, &request.refusal, id);

	json_decref(request.reply);
	json_decref(request.args);
	json_decref(id);
}

static void refuse_long_line(struct session *session)
{
	struct refusal refusal;

	refusal_set(&refusal, REFUSAL_TOO_LARGE, "a line may have at most %d bytes",
		    REQUEST_BYTES_MAX);
	session_write_refusal(&session->output, &refusal, NULL);
}

static bool has_room(const struct session *session)
{
	return session->output.length < SESSION_OUTPUT_HIGH;
}

static void answer_lines(struct session *session, bool ended)
{
	struct buffer *input = &session->input;
	size_t done = 0;

	session->out_of_time = false;
	while (done < input->length && has_room(session)) {
		const char *line = input->data + done;
		const char *end = memchr(line, '\n', input->length - done);
		size_t length = end ? (size_t)(end - line) : input->length - done;
		bool too_long = length > REQUEST_BYTES_MAX;

		if (!end && !ended && !too_long && !session->skipping)
			break;

		session->out_of_time = session->turn_ends && tm16_clock_now() >= session->turn_ends;
		if (session->out_of_time)
			break;

		if (too_long && !session->skipping)
			refuse_long_line(session);
		else if (!session->skipping)
			answer(session, line, length);
		session->skipping = !end;
		done += length + (end != NULL);
	}

	if (done)
		buffer_consume(input, done);
}

bool session_process(struct session *session, bool ended)
{
	const struct event *event;

	answer_lines(session, ended);
	while (has_room(session) && (event = subscription_next(&session->subscription))) {
		buffer_append_string(&session->output, event->json);
		buffer_append(&session->output, "\n", 1);
	}
	return !has_room(session);
}

void session_finish(struct session *session)
{
	subscription_stop(&session->subscription);
	buffer_free(&session->input);
	buffer_free(&session->output);
}
