#include <string.h>
#include <strings.h>

#include "base/recurring.h"
#include "mqtt/request.h"
#include "mqtt/retained.h"
#include "ops/payload.h"

void mqtt_refuse(struct mqtt *mqtt, const struct message *message, const struct refusal *refusal)
{
	if (retained_was_refused(mqtt, message))
		return;

	json_t *reply = refusal_to_json(refusal);

	mqtt->ops->status.requests[TRANSPORT_MQTT][false]++;
	log_recurring(tm16_clock_now(), "mqtt: %s: %s", message->topic, refusal->message);
	json_put(reply, "topic", json_string(message->topic));
	mqtt_publish_json(mqtt, mqtt_topic(mqtt, "error"), reply, false);
}

static void run_on(struct mqtt *mqtt, const struct request *model, const char *display,
		   const struct message *message)
{
	struct request request = *model;

	if (!retained_is_news(mqtt, model, display, message))
		return;

	request.args = json_deep_copy(model->args);
	request.reply = json_pack("{s:b, s:s}", "ok", true, "topic", message->topic);
	if (!payload_add(request.args, "display", display, strlen(display), &request.refusal) ||
	    !request_run(&request)) {
		mqtt_refuse(mqtt, message, &request.refusal);
	} else {
		mqtt->ops->status.requests[TRANSPORT_MQTT][true]++;
		retained_note_run(mqtt, model, display, message);
		if (request.operation->flags & OP_READS)
			mqtt_publish_json(mqtt, mqtt_topic(mqtt, "result"),
					  json_incref(request.reply), false);
	}
	json_decref(request.args);
	json_decref(request.reply);
}

/* A group's message may name a display, which not every member need have. */
static void run_on_displays(struct mqtt *mqtt, const struct request *request, const char *display,
			    const struct message *message)
{
	const char *only = args_get_text(request->args, "display", NULL);
	const struct display *member;

	if (display) {
		run_on(mqtt, request, display, message);
		return;
	}

	DISPLAYS_FOREACH (member, mqtt->ops->displays) {
		const char *name = display_get_name(member);

		if (!only || strcasecmp(only, name) == 0)
			run_on(mqtt, request, only ? only : name, message);
	}
}

static bool read_request(struct request *request, const char *name, struct message *message)
{
	struct payload payload = { &message->payload, PAYLOAD_ANY };

	if (message->payload.length > REQUEST_BYTES_MAX)
		return refuse(&request->refusal, REFUSAL_TOO_LARGE,
			      "a payload may have at most %d bytes", REQUEST_BYTES_MAX);

	request->operation = operation_find(name, &request->refusal);
	if (!request->operation)
		return false;

	return payload_read(request->args, request->operation, &payload, &request->refusal) &&
	       args_check_for(request->args, request->operation, &request->refusal);
}

void mqtt_run_request(struct mqtt *mqtt, const char *display, const char *operation,
		      struct message *message)
{
	struct request request = { mqtt->ops, .args = json_object() };

	if (!read_request(&request, operation, message))
		mqtt_refuse(mqtt, message, &request.refusal);
	else
		run_on_displays(mqtt, &request, display, message);
	json_decref(request.args);
}
