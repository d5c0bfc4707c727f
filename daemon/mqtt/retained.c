#include "mqtt/retained.h"

#define PAYLOADS_REMEMBERED 32

/* FNV-1a */
static json_int_t hash(const struct buffer *payload)
{
	uint64_t value = UINT64_C(0xcbf29ce484222325);

	for (size_t i = 0; i < payload->length; i++)
		value = (value ^ (uint8_t)payload->data[i]) * UINT64_C(0x100000001b3);
	return (json_int_t)(value >> 1);
}

/* A message that arrives live does not say if it is also kept, so all are remembered. */
static bool may_have_run(const json_t *hashes, const struct message *message)
{
	json_int_t wanted = hash(&message->payload);
	const json_t *item;
	size_t i;

	json_array_foreach (hashes, i, item) {
		if (json_integer_value(item) == wanted)
			return true;
	}
	return json_array_size(hashes) == PAYLOADS_REMEMBERED;
}

void mqtt_remember_request(struct mqtt *mqtt, const struct message *message)
{
	if (!json_object_get(mqtt->past_requests, message->topic))
		json_object_set_new(mqtt->past_requests, message->topic, json_array());

	json_t *hashes = json_object_get(mqtt->past_requests, message->topic);

	if (!may_have_run(hashes, message))
		json_array_append_new(hashes, json_integer(hash(&message->payload)));
}

/* It may set something, but not tell of the moment. */
static bool holds_at_any_age(const struct operation *operation, const json_t *args)
{
	/* Only a toggle or a step is still text once it has been checked. */
	bool is_relative =
		args_get_text(args, "on", NULL) || args_get_text(args, "brightness", NULL);

	if (operation->flags & OP_ALERTS || is_relative || args_get_number(args, "ttl", 0) > 0 ||
	    args_get_number(args, "stale", 0) > 0 || json_object_get(args, "seconds"))
		return false;
	return operation->flags & (OP_DRAWS | OP_SETS);
}

bool mqtt_is_news(const struct mqtt *mqtt, const struct request *request,
		  const struct message *message)
{
	/* An empty message is how a retained alert is deleted. */
	if (!message->retained)
		return message->payload.length || !(request->operation->flags & OP_ALERTS);

	/* Running it again at a reconnect would undo what has been set since. */
	return holds_at_any_age(request->operation, request->args) &&
	       !may_have_run(json_object_get(mqtt->past_requests, message->topic), message);
}
