#include <stdlib.h>
#include <string.h>

#include "base/recurring.h"
#include "mqtt/access.h"
#include "mqtt/claims.h"
#include "mqtt/hass-discovery.h"
#include "mqtt/hass.h"
#include "mqtt/mqtt.h"
#include "mqtt/request.h"
#include "mqtt/retained.h"

#define GOODBYE_SECONDS 1
#define LEVELS_MAX 5

/* A step of a scroll or a blink is not worth a message that the broker has to keep. */
static json_t *gist_of(json_t *state, const struct display *display)
{
	json_t *gist = json_copy(state);

	json_put(gist, "segments", json_integer(display_get_screens(display)->version));
	json_object_del(gist, "colon");
	json_object_del(gist, "ages");
	return gist;
}

static void publish_state(struct mqtt *mqtt, const struct display *display)
{
	const char *name = display_get_name(display);
	struct topic topic = mqtt_topic(mqtt, "%s/state", name);
	json_t *state = json_object();

	display_add_state(display, NULL, state);
	json_object_del(state, "sim");
	if (mqtt_has_changed(mqtt, topic, gist_of(state, display)))
		mqtt_publish_json(mqtt, topic, json_incref(state), true);
	json_decref(state);
	mqtt_publish_change(mqtt, mqtt_topic(mqtt, "%s/availability", name),
			    display_get_status(display)->online ? "online" : "offline");
	hass_publish_state(mqtt, display);
}

/* The status goes last: whoever sees "online" may count on the rest. */
static void publish_all(void *data)
{
	struct mqtt *mqtt = data;
	const struct display *display;

	if (mqtt->awaited || !mqtt_is_connected(mqtt))
		return;

	json_object_clear(mqtt->last_states);
	claims_publish(mqtt);
	access_expect(mqtt, mqtt_topic(mqtt, "claim"));
	DISPLAYS_FOREACH (display, mqtt->ops->displays) {
		hass_announce(mqtt, display);
		publish_state(mqtt, display);
	}
	mqtt_publish(mqtt, mqtt_topic(mqtt, "status"), "online", true);
}

static void take_over_shared(void *data)
{
	struct mqtt *mqtt = data;

	json_object_clear(mqtt->claims.shared);
	publish_all(mqtt);
}

static void publish_events(void *data)
{
	struct mqtt *mqtt = data;
	const struct event *event;

	while ((event = subscription_next(&mqtt->subscription))) {
		const struct display *display = displays_find(mqtt->ops->displays, event->display);

		if (event->type == EVENT_GAP)
			publish_all(mqtt);
		else if (display && event->type == EVENT_STATE && !mqtt->awaited)
			publish_state(mqtt, display);
		else if (event->type == EVENT_KEY || event->type == EVENT_COUNTDOWN ||
			 event->type == EVENT_DROPPED)
			mqtt_publish(mqtt, mqtt_topic(mqtt, "%s/event", event->display),
				     event->json, false);
		hass_publish_event(mqtt, event);
	}
}

/* What the broker keeps on a topic comes before its answer to the next subscription. */
static void subscribe_and_publish(struct mqtt *mqtt)
{
	struct topic topic;
	const char *name;
	json_t *unused;

	json_object_clear(mqtt->refused);
	retained_ask(mqtt);
	json_object_foreach (mqtt->ops->watch.topics, name, unused) {
		tm16_format(topic.name, sizeof(topic.name), "%s", name);
		mqtt_subscribe(mqtt, topic);
	}
	claims_subscribe(mqtt);
	hass_subscribe(mqtt);
	mqtt_subscribe(mqtt, mqtt_topic(mqtt, "status"));
	mqtt->awaited = mqtt->unanswered;
	publish_all(mqtt);
}

/* Our own messages come back too. */
static bool is_echo(const char *leaf)
{
	return strcmp(leaf, "state") == 0 || strcmp(leaf, "event") == 0 ||
	       strcmp(leaf, "availability") == 0;
}

static bool is_member(const struct mqtt *mqtt, const char *wanted)
{
	char group[TM16_NAME_SIZE];

	for (const char *groups = mqtt->config.groups;
	     tm16_next_word(&groups, group, sizeof(group));) {
		if (strcmp(group, wanted) == 0)
			return true;
	}
	return false;
}

static void route(struct mqtt *mqtt, struct message *message)
{
	const struct topic_watch *watch = &mqtt->ops->watch;
	char copy[TOPIC_SIZE], *rest = copy, *levels[LEVELS_MAX];
	size_t count = 0;

	if (json_object_get(watch->topics, message->topic)) {
		watch->hear(watch->data, message->topic, &message->payload, message->retained);
		if (!message->retained)
			retained_ask_for_source(mqtt, message->topic);
	}
	if (hass_has_started(mqtt, message))
		publish_all(mqtt);
	access_hear(mqtt, message);
	if (claims_receive(mqtt, message) || hass_receive(mqtt, message))
		return;

	memcpy(copy, message->topic, sizeof(copy));
	while (rest && count < LEVELS_MAX)
		levels[count++] = strsep(&rest, "/");
	if (count != 4 || strcmp(levels[0], "tm16d") != 0)
		return;

	/* A source may follow the topics of another daemon. Those are not for us to run. */
	if (strcmp(levels[1], "group") == 0 && is_member(mqtt, levels[2]))
		mqtt_run_request(mqtt, NULL, levels[3], message);
	else if (strcmp(levels[1], mqtt->config.node) == 0 && !is_echo(levels[3]))
		mqtt_run_request(mqtt, levels[2], levels[3], message);
}

static void tell_sources_of_loss(const struct topic_watch *watch)
{
	if (json_object_size(watch->topics))
		watch->hear(watch->data, NULL, NULL, false);
}

static void take_answer(struct mqtt *mqtt, const struct message *answer)
{
	if (answer->payload.length)
		log_recurring(tm16_clock_now(), "mqtt: %s", answer->payload.data);
	retained_note_answer(mqtt);
	access_note_answer(mqtt);
	if (mqtt->awaited && !--mqtt->awaited)
		publish_all(mqtt);
}

static void receive(void *data, struct message *message)
{
	struct mqtt *mqtt = data;
	const struct mqtt_config *config = &mqtt->config;

	if (message->kind == MESSAGE_PUBLISH) {
		route(mqtt, message);
	} else if (message->kind == MESSAGE_SUBSCRIBED) {
		take_answer(mqtt, message);
	} else if (message->kind == MESSAGE_CONNECTED) {
		log_change(tm16_clock_now(), "the broker", LOG_INFO,
			   "mqtt: connected to %s:%u as %s", config->host, config->port,
			   config->node);
		mqtt->ops->status.broker = BROKER_CONNECTED;
		mqtt->problem[0] = '\0';
		mqtt->unanswered = 0;
		json_object_clear(mqtt->heard_live);
		/* Keys that were pressed meanwhile are not sent late. */
		subscription_start(&mqtt->subscription, displays_get_events(mqtt->ops->displays),
				   NULL);
		subscribe_and_publish(mqtt);
	} else {
		/* Each cause counts by itself, so that a new one is seen at once. */
		if (strcmp(mqtt->problem, message->payload.data) != 0)
			log_change(tm16_clock_now(), message->payload.data, LOG_WARNING,
				   "mqtt: %s %s:%u, and will keep trying: %s",
				   mqtt_is_connected(mqtt) ? "lost" : "cannot connect to",
				   config->host, config->port, message->payload.data);
		tm16_format(mqtt->problem, sizeof(mqtt->problem), "%s", message->payload.data);
		mqtt->ops->status.broker = BROKER_AWAY;
		access_forget(mqtt);
		tell_sources_of_loss(&mqtt->ops->watch);
		subscription_stop(&mqtt->subscription);
	}
}

static void stop(struct mqtt *mqtt, unsigned seconds)
{
	mqtt->ops->status.broker = BROKER_NONE;
	if (mqtt->broker)
		broker_stop(mqtt->broker, seconds);
	subscription_stop(&mqtt->subscription);
	timer_finish(&mqtt->catch_up);
	timer_finish(&mqtt->claims.truce);
	access_finish(mqtt);
	json_decref(mqtt->day_levels);
	json_decref(mqtt->claims.shared);
	json_decref(mqtt->heard_live);
	json_decref(mqtt->last_live);
	json_decref(mqtt->refused);
	json_decref(mqtt->sources_to_ask);
	json_decref(mqtt->last_states);
	free(mqtt);
}

static struct mqtt *start(const struct mqtt_config *config, struct ops *ops, sd_event *loop)
{
	struct mqtt *mqtt = must(calloc(1, sizeof(*mqtt)));

	mqtt->ops = ops;
	memcpy(&mqtt->config, config, sizeof(*config));
	ops->status.broker = BROKER_AWAY;
	mqtt->subscription = (struct subscription){ publish_events, mqtt };
	mqtt->heard_live = json_object();
	mqtt->last_live = json_incref(json_ensure_object(ops->retained, "live"));
	mqtt->refused = json_object();
	mqtt->sources_to_ask = json_object();
	mqtt->last_states = json_object();
	mqtt->day_levels = json_object();
	mqtt->claims.shared = json_object();
	mqtt->claims.run = (json_int_t)((moment_now().wall ^ tm16_clock_now() << 20) >> 11);
	access_init(mqtt, loop);
	timer_init(&mqtt->catch_up, loop, publish_all, mqtt);
	timer_init(&mqtt->claims.truce, loop, take_over_shared, mqtt);

	int ret = broker_start(&mqtt->broker, &mqtt->config, mqtt_topic(mqtt, "status").name, loop,
			       receive, mqtt);

	if (!ret)
		return mqtt;

	log_error("mqtt: cannot start: %s", strerror(-ret));
	stop(mqtt, 0);
	return NULL;
}

bool mqtt_check(const struct config *config, struct config_error *error)
{
	return true;
}

struct mqtt *mqtt_apply(struct mqtt *mqtt, const struct config *config, struct ops *ops,
			sd_event *loop)
{
	char left_node[sizeof(config->mqtt.node)] = "";

	/* Configs start out zeroed, so they can be compared as bytes. */
	if (mqtt && memcmp((const char *)&mqtt->config, (const char *)&config->mqtt,
			   sizeof(config->mqtt)) != 0) {
		if (mqtt_is_connected(mqtt))
			memcpy(left_node, mqtt->config.node, sizeof(left_node));
		stop(mqtt, 0);
		tell_sources_of_loss(&ops->watch);
		mqtt = NULL;
	}
	if (!mqtt && config->mqtt.host[0])
		mqtt = start(&config->mqtt, ops, loop);
	if (!mqtt)
		return NULL;

	if (left_node[0])
		memcpy(mqtt->claims.left_node, left_node, sizeof(left_node));
	mqtt->claims.are_saved = config->state_dir[0];
	hass_set_url(mqtt, &config->http);
	if (mqtt_is_connected(mqtt))
		subscribe_and_publish(mqtt);
	return mqtt;
}

void mqtt_free(struct mqtt *mqtt)
{
	if (!mqtt)
		return;

	publish_events(mqtt);
	stop(mqtt, GOODBYE_SECONDS);
}
