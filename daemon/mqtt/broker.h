/*
 * The connection to an MQTT broker. libmosquitto blocks while it resolves and connects, so it
 * lives on a thread of its own, and messages pass through bounded queues.
 */
#ifndef BROKER_H
#define BROKER_H

#include <systemd/sd-event.h>

#include "config/config.h"

#define TOPIC_SIZE 320

enum message_kind {
	MESSAGE_PUBLISH,
	MESSAGE_SUBSCRIBE,
	/* From the thread only. A loss, or a refused subscription, has its reason as the payload.
	 */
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

struct broker;

/* Keeps trying to connect. "offline" is left at `will_topic` when the connection ends. */
int broker_start(struct broker **broker, const struct mqtt_config *config, const char *will_topic,
		 sd_event *loop, void (*receive)(void *data, struct message *message), void *data);

/* Waits so long for the goodbye to be sent. */
void broker_stop(struct broker *broker, unsigned seconds);

/* False if the queue is full. What is queued when a connection ends is dropped. */
bool broker_send(struct broker *broker, enum message_kind kind, const char *topic,
		 const char *payload, bool retained);

#endif
