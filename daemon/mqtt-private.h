/* What the MQTT transport's own files share. */
#ifndef MQTT_PRIVATE_H
#define MQTT_PRIVATE_H

#include "broker.h"
#include "mqtt.h"

struct mqtt {
	struct daemon *daemon;
	struct broker *broker;
	bool connected;
	/* The last one that was logged. */
	char problem[256];
	struct subscription subscription;
	/* Set when the queue was full, to publish all state again. */
	struct timer catch_up;

	/* By topic: hashes of the requests that have run, and the gist of what was last sent. */
	json_t *past_requests, *last_states;
};

static inline const struct mqtt_config *mqtt_config(const struct mqtt *mqtt)
{
	return &mqtt->daemon->config->mqtt;
}

struct topic {
	char name[TOPIC_SIZE];
};

/* A topic under tm16d/NODE/. */
struct topic mqtt_topic(const struct mqtt *mqtt, const char *format, ...) PRINTF_LIKE(2, 3);

void mqtt_publish(struct mqtt *mqtt, struct topic topic, const char *payload, bool retained);
/* Takes the reference to the value. */
void mqtt_publish_json(struct mqtt *mqtt, struct topic topic, json_t *value, bool retained);
/* Retained, and only if it differs from what was sent last. */
void mqtt_publish_change(struct mqtt *mqtt, struct topic topic, const char *payload);
void mqtt_publish_all(struct mqtt *mqtt);

/* Runs a message as an operation on one display, or with NULL on all. */
void mqtt_run_request(struct mqtt *mqtt, const char *display, const char *operation,
		      struct message *message);
void mqtt_refuse(struct mqtt *mqtt, const struct message *message, const struct refusal *refusal);

struct request;
bool mqtt_is_news(const struct mqtt *mqtt, const struct request *request,
		  const struct message *message);
void mqtt_remember_request(struct mqtt *mqtt, const struct message *message);

/* Home Assistant. With discovery off, these do nothing. */
void hass_subscribe(struct mqtt *mqtt);
void hass_announce(struct mqtt *mqtt, const struct display *display);
void hass_forget(struct mqtt *mqtt, const char *display);
void hass_publish_state(struct mqtt *mqtt, const struct display *display);
void hass_publish_key(struct mqtt *mqtt, const struct event *event);
/* Returns whether the message was for it. */
bool hass_receive(struct mqtt *mqtt, struct message *message);

/* The discovery payload. */
json_t *hass_describe(const struct mqtt *mqtt, const struct display *display);

#endif
