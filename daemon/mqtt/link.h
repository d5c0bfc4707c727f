/* The link to the broker: our topics, and publishing on them. */
#ifndef MQTT_LINK_H
#define MQTT_LINK_H

#include "base/timer.h"
#include "mqtt/broker.h"
#include "ops/ops.h"

struct mqtt {
	struct ops *ops;
	struct mqtt_config config;
	struct broker *broker;
	/* The last one that was logged. */
	char problem[256];
	struct subscription subscription;
	/* Set when the queue was full, to publish all state again. */
	struct timer catch_up;

	/* By topic: the gist of what was last sent. */
	json_t *last_states;

	/* Subscriptions that the broker has not confirmed yet, and whether to renew ours then. */
	unsigned unanswered;
	bool asks_again;
	/* Hashes of requests: those heard live on this connection, the last on any, those refused.
	 */
	json_t *heard_live, *last_live, *refused;
};

static inline bool mqtt_is_connected(const struct mqtt *mqtt)
{
	return mqtt->ops->status.broker == BROKER_CONNECTED;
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

/* Notes the gist of what a topic says, takes that reference, and returns whether it is new. */
bool mqtt_has_changed(struct mqtt *mqtt, struct topic topic, json_t *gist);

void mqtt_subscribe(struct mqtt *mqtt, struct topic topic);

#endif
