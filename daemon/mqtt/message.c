#include <stdlib.h>

#include "mqtt/message.h"

struct message *message_new(enum message_kind kind, const char *topic, const char *payload,
			    size_t length, bool retained)
{
	struct message *message = must(calloc(1, sizeof(*message)));

	message->kind = kind;
	message->retained = retained;
	tm16_format(message->topic, sizeof(message->topic), "%s", topic);
	buffer_append(&message->payload, payload, length);
	return message;
}

void message_free(struct message *message)
{
	buffer_free(&message->payload);
	free(message);
}

void messages_drain(struct ring *ring)
{
	struct message *message;

	while (ring_pop(ring, &message))
		message_free(message);
}
