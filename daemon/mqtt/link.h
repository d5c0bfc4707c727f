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
	/* Set when the queue was full or a device was lost, to publish all state again. */
	struct timer catch_up;

	/* By topic: the gist of what was last sent. */
	json_t *last_states;

	/* Subscriptions that the broker has not confirmed yet, and whether to renew ours then. */
	unsigned unanswered;
	bool asks_again;
	/* Its keys are the topics of sources that are to be renewed then. */
	json_t *sources_to_ask;
	/* Hashes of requests: live on this connection; live and perhaps kept; refused. */
	json_t *heard_live, *last_live, *refused;
	/* Answers that are still to come before we know what the broker keeps, and can publish. */
	unsigned awaited;

	/* For Home Assistant: the web page, and by display the level that the night has lowered. */
	char url[ADDRESS_TEXT_SIZE + HOST_NAME_MAX];
	json_t *day_levels;
	/* Until then, Home Assistant may still be removing entities that we have dropped. */
	uint64_t farewell_end;

	struct {
		/* These tell our claims from all others. */
		json_int_t run, count;
		/* The hash of the claim that the broker had before our first. */
		uint64_t found;
		bool are_saved;
		/* Its keys are the displays that another daemon with our node has too. */
		json_t *shared;
		/* Ends that, if the other has not been heard of. */
		struct timer truce;
		/* The node that we were connected as until a reload. */
		char left_node[HOST_NAME_MAX + 1];
	} claims;

	struct {
		/* Its keys are the topics that have not come back yet. */
		json_t *expected;
		struct timer timer;
		unsigned awaited;
	} access;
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
