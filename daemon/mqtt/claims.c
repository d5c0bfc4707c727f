#include <string.h>

#include "base/recurring.h"
#include "mqtt/claims.h"

/* Among the notes on retained requests, whose keys all have a space. */
#define NOTES_KEY "announced"

/* Two daemons with one node keep throwing each other off the broker, far more often than this. */
#define CLASH_OVER_NS (120 * NS_PER_S)
/* Time for whoever sets up a second board to give it a node of its own. */
#define INHERIT_NS (3600 * NS_PER_S)

static struct topic broker_name(const struct mqtt *mqtt)
{
	struct topic name;

	tm16_format(name.name, sizeof(name.name), "%.255s:%u", mqtt->config.host,
		    mqtt->config.port);
	return name;
}

/* By node and then by display: its discovery topic. Each broker has its own. */
static json_t *get_nodes(const struct mqtt *mqtt)
{
	return json_ensure_object(json_ensure_object(mqtt->ops->retained, NOTES_KEY),
				  broker_name(mqtt).name);
}

static json_t *get_displays(const struct mqtt *mqtt)
{
	return json_ensure_object(get_nodes(mqtt), mqtt->config.node);
}

static void save(struct mqtt *mqtt)
{
	events_note_change(displays_get_events(mqtt->ops->displays), "", "(announced)");
}

static struct topic node_topic(const char *node, const char *leaf)
{
	struct topic topic;

	tm16_format(topic.name, sizeof(topic.name), "tm16d/%s/%s", node, leaf);
	return topic;
}

static void clear(struct mqtt *mqtt, const char *name)
{
	struct topic topic;

	tm16_format(topic.name, sizeof(topic.name), "%s", name);
	if (name[0])
		mqtt_publish(mqtt, topic, "", true);
}

static void clear_leaf(struct mqtt *mqtt, const char *node, const char *display, const char *leaf)
{
	char rest[TOPIC_SIZE];

	tm16_format(rest, sizeof(rest), "%s/%s", display, leaf);
	clear(mqtt, node_topic(node, rest).name);
}

/* The device goes first, so that none of its entities reads an empty state. */
static void clear_display(struct mqtt *mqtt, const char *node, const char *display)
{
	clear(mqtt, args_get_text(json_object_get(get_nodes(mqtt), node), display, ""));
	clear_leaf(mqtt, node, display, "light/state");
	clear_leaf(mqtt, node, display, "state");
	clear_leaf(mqtt, node, display, "availability");
}

const char *claims_get_discovery(const struct mqtt *mqtt, const char *display)
{
	return args_get_text(get_displays(mqtt), display, "");
}

/* A version that made no claims left no notes either, and nor does a daemon without saved state. */
bool claims_is_own(const struct mqtt *mqtt, const char *display)
{
	if (json_object_get(mqtt->claims.shared, display))
		return false;
	return json_object_get(get_displays(mqtt), display) || !mqtt->claims.found ||
	       !mqtt->claims.are_saved;
}

void claims_move(struct mqtt *mqtt, const char *display, const char *discovery)
{
	if (json_object_get(mqtt->claims.shared, display))
		return;

	json_put(get_displays(mqtt), display, json_string(discovery));
	save(mqtt);
}

void claims_note(struct mqtt *mqtt, const char *display, const char *discovery)
{
	const char *before = args_get_text(get_displays(mqtt), display, NULL);

	if (before && strcmp(before, discovery) == 0)
		return;

	if (before)
		clear(mqtt, before);
	if (before && !discovery[0])
		clear_leaf(mqtt, mqtt->config.node, display, "light/state");
	claims_move(mqtt, display, discovery);
}

void claims_publish(struct mqtt *mqtt)
{
	json_t *noted = get_displays(mqtt), *present = json_object(), *unused;
	const struct display *display;
	const char *name;
	void *next;

	/* Unlike the names of displays, topics differ by case. */
	DISPLAYS_FOREACH (display, mqtt->ops->displays)
		json_put(present, display_get_name(display), json_true());
	json_object_foreach_safe (noted, next, name, unused) {
		if (json_object_get(present, name))
			continue;
		clear_display(mqtt, mqtt->config.node, name);
		json_object_del(noted, name);
		save(mqtt);
	}

	mqtt_publish_json(mqtt, mqtt_topic(mqtt, "claim"),
			  json_pack("{s:I, s:I, s:o}", "run", mqtt->claims.run, "count",
				    ++mqtt->claims.count, "displays", present),
			  true);
}

void claims_subscribe(struct mqtt *mqtt)
{
	const char *node;
	json_t *unused;

	mqtt_subscribe(mqtt, mqtt_topic(mqtt, "claim"));
	json_object_foreach (get_nodes(mqtt), node, unused) {
		if (strcmp(node, mqtt->config.node) != 0)
			mqtt_subscribe(mqtt, node_topic(node, "status"));
	}
}

static void leave_alone(struct mqtt *mqtt, json_t *claim, uint64_t duration)
{
	const char *name;
	json_t *unused;

	json_object_foreach (json_object_get(claim, "displays"), name, unused) {
		json_object_set_new(mqtt->claims.shared, name, json_true());
		if (json_object_del(get_displays(mqtt), name) == 0)
			save(mqtt);
	}
	timer_set(&mqtt->claims.truce, tm16_clock_now() + duration);
}

/* The claim that we found at the start is of an earlier run. A later one is another daemon's. */
static void hear_claim(struct mqtt *mqtt, const struct message *message)
{
	struct refusal ignored;
	json_t *claim = json_parse(message->payload.data, message->payload.length, NULL, &ignored);
	json_t *run = json_object_get(claim, "run");

	if (!mqtt->claims.count) {
		mqtt->claims.found = buffer_hash(&message->payload);
		if (run && mqtt->claims.are_saved && !json_object_size(get_displays(mqtt))) {
			log_recurring(tm16_clock_now(),
				      "mqtt: the node %s is taken, unless this board has lost its "
				      "saved state; give each tm16d its own node in [mqtt]",
				      mqtt->config.node);
			leave_alone(mqtt, claim, INHERIT_NS);
		}
	} else if (run && json_integer_value(run) != mqtt->claims.run &&
		   buffer_hash(&message->payload) != mqtt->claims.found) {
		log_recurring(tm16_clock_now(),
			      "mqtt: the node %s is taken by another tm16d; give each its own node "
			      "in [mqtt]",
			      mqtt->config.node);
		leave_alone(mqtt, claim, CLASH_OVER_NS);
	}
	json_decref(claim);
}

/*
 * A node that we had before is cleared once it is offline. If it is online, and we have not just
 * left it, it is another daemon's: the card that we run from may be a copy of that one's.
 */
static void hear_former_node(struct mqtt *mqtt, const char *node, const char *status)
{
	bool is_online = strcmp(status, "online") == 0;
	const char *display;
	json_t *unused;

	if (is_online && strcmp(node, mqtt->claims.left_node) == 0)
		return;

	if (!is_online && json_object_size(json_object_get(get_nodes(mqtt), node))) {
		json_object_foreach (json_object_get(get_nodes(mqtt), node), display, unused)
			clear_display(mqtt, node, display);
		clear(mqtt, node_topic(node, "claim").name);
		clear(mqtt, node_topic(node, "status").name);
	}
	json_object_del(get_nodes(mqtt), node);
	save(mqtt);
}

bool claims_receive(struct mqtt *mqtt, const struct message *message)
{
	const char *node;
	json_t *unused;

	if (strcmp(message->topic, mqtt_topic(mqtt, "claim").name) == 0) {
		hear_claim(mqtt, message);
		return true;
	}

	/* A daemon that has left our node may clear it just as we come back. */
	if (strcmp(message->topic, mqtt_topic(mqtt, "status").name) == 0 &&
	    !message->payload.length && !mqtt->awaited)
		mqtt_publish(mqtt, mqtt_topic(mqtt, "status"), "online", true);

	json_object_foreach (get_nodes(mqtt), node, unused) {
		if (strcmp(node, mqtt->config.node) != 0 &&
		    strcmp(message->topic, node_topic(node, "status").name) == 0) {
			hear_former_node(mqtt, node, message->payload.data);
			return true;
		}
	}
	return false;
}
