/*
 * An MQTT broker, as the main thread sees it. libmosquitto blocks while it resolves and connects,
 * so the connection has a thread of its own, and messages pass through bounded queues.
 */
#ifndef BROKER_H
#define BROKER_H

#include <systemd/sd-event.h>

#include "config/config.h"
#include "mqtt/message.h"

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
