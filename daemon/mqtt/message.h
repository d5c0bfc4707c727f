/* What passes between the main thread and the broker's connection. */
#ifndef MQTT_MESSAGE_H
#define MQTT_MESSAGE_H

#include "base/alloc.h"
#include "base/lockfree.h"

#define TOPIC_SIZE 320

enum message_kind {
	MESSAGE_PUBLISH,
	MESSAGE_SUBSCRIBE,
	/* From the thread only. The payload is the reason for a refusal or a loss. */
	MESSAGE_CONNECTED,
	MESSAGE_SUBSCRIBED,
	MESSAGE_LOST,
};

struct message {
	enum message_kind kind;
	char topic[TOPIC_SIZE];
	/* Cut off one byte past the limit for a request. */
	struct buffer payload;
	bool retained;
};

struct message *message_new(enum message_kind kind, const char *topic, const char *payload,
			    size_t length, bool retained);
void message_free(struct message *message);

/* Frees all that a ring of pointers to messages holds. */
void messages_drain(struct ring *ring);

#endif
