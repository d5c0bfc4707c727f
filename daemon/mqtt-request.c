/* From messages to operations. */
#include <strings.h>

#include "log.h"
#include "mqtt-private.h"
#include "payload.h"

void mqtt_refuse(struct mqtt *mqtt, const struct message *message, const struct refusal *refusal)
{
	json_t *reply = refusal_to_json(refusal);

	mqtt->daemon->requests[TRANSPORT_MQTT][false]++;
	log_warning("mqtt: %s: %s", message->topic, refusal->message);
	json_put(reply, "topic", json_string(message->topic));
	mqtt_publish_json(mqtt, mqtt_topic(mqtt, "error"), reply, false);
}

/* FNV-1a */
static json_int_t hash(const struct buffer *payload)
{
	uint64_t value = UINT64_C(0xcbf29ce484222325);

	for (size_t i = 0; i < payload->length; i++)
		value = (value ^ (uint8_t)payload->data[i]) * UINT64_C(0x100000001b3);
	return (json_int_t)(value >> 1);
}

/* A retained message is of unknown age. It may set something, but not tell of the moment. */
static bool holds_at_any_age(const struct operation *operation, const json_t *args)
{
	if (operation->flags & OP_ALERTS || args_get_text(args, "on", NULL) ||
	    args_get_number(args, "ttl", 0) > 0 || args_get_number(args, "stale", 0) > 0 ||
	    json_object_get(args, "seconds"))
		return false;
	return operation->make || operation->flags & OP_SETS;
}

static void run_on(struct mqtt *mqtt, const struct request *model, const char *display,
		   const struct message *message)
{
	struct request request = *model;

	request.args = json_deep_copy(model->args);
	request.reply = json_pack("{s:b, s:s}", "ok", true, "topic", message->topic);
	if (!payload_add(request.args, "display", display, strlen(display), &request.refusal) ||
	    !request_run(&request)) {
		mqtt_refuse(mqtt, message, &request.refusal);
	} else {
		mqtt->daemon->requests[TRANSPORT_MQTT][true]++;
		json_object_set_new(mqtt->last_requests, message->topic,
				    json_integer(hash(&message->payload)));
		if (request.operation->flags & OP_READS)
			mqtt_publish_json(mqtt, mqtt_topic(mqtt, "result"),
					  json_incref(request.reply), false);
	}
	json_decref(request.args);
	json_decref(request.reply);
}

/* A group's message may name a display, which not every member need have. */
static void run_on_all(struct mqtt *mqtt, const struct request *request,
		       const struct message *message)
{
	const char *only = args_get_text(request->args, "display", NULL);

	for (size_t i = 0; i < mqtt->daemon->display_count; i++) {
		const char *name = mqtt->daemon->displays[i]->config->name;

		if (!only || strcasecmp(only, name) == 0)
			run_on(mqtt, request, only ? only : name, message);
	}
}

static bool read_request(struct request *request, const char *name, struct message *message)
{
	const struct argument *lists[ARGUMENT_LISTS_MAX];

	if (message->payload.length > REQUEST_BYTES_MAX)
		return refuse(&request->refusal, REFUSAL_TOO_LARGE,
			      "a payload may have at most %d bytes", REQUEST_BYTES_MAX);

	request->operation = operation_find(name, &request->refusal);
	if (!request->operation)
		return false;

	operation_get_arguments(request->operation, lists);
	return payload_read(request->args, request->operation, &message->payload, PAYLOAD_ANY,
			    &request->refusal) &&
	       args_check(request->args, lists, &request->refusal);
}

static bool is_news(const struct mqtt *mqtt, const struct request *request,
		    const struct message *message)
{
	const json_t *last = json_object_get(mqtt->last_requests, message->topic);

	/* An empty message is how a retained alert is deleted. */
	if (!message->retained)
		return message->payload.length || !(request->operation->flags & OP_ALERTS);

	/* Running it again at a reconnect would undo what has been set since. */
	return holds_at_any_age(request->operation, request->args) &&
	       !(last && json_integer_value(last) == hash(&message->payload));
}

void mqtt_run_request(struct mqtt *mqtt, const char *display, const char *operation,
		      struct message *message)
{
	struct request request = { mqtt->daemon, .args = json_object() };

	if (!read_request(&request, operation, message))
		mqtt_refuse(mqtt, message, &request.refusal);
	else if (is_news(mqtt, &request, message) && display)
		run_on(mqtt, &request, display, message);
	else if (is_news(mqtt, &request, message))
		run_on_all(mqtt, &request, message);
	json_decref(request.args);
}
