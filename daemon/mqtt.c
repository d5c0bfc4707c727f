/* The topics, and what is published on them. */
#include <stdlib.h>

#include "log.h"
#include "mqtt-private.h"

#define GOODBYE_SECONDS 1
#define LEVELS_MAX 5

const bool mqtt_is_built_in = true;

struct topic mqtt_topic(const struct mqtt *mqtt, const char *format, ...)
{
	char rest[TOPIC_SIZE];
	struct topic topic;
	va_list args;

	va_start(args, format);
	tm16_vformat(rest, sizeof(rest), format, args);
	va_end(args);
	tm16_format(topic.name, sizeof(topic.name), "tm16d/%s/%s", mqtt_config(mqtt)->node, rest);
	return topic;
}

void mqtt_publish(struct mqtt *mqtt, struct topic topic, const char *payload, bool retained)
{
	if (mqtt->connected &&
	    !broker_send(mqtt->broker, MESSAGE_PUBLISH, topic.name, payload, retained) &&
	    mqtt->catch_up.deadline == NEVER)
		timer_set(&mqtt->catch_up, tm16_clock_now() + NS_PER_S);
}

void mqtt_publish_json(struct mqtt *mqtt, struct topic topic, json_t *value, bool retained)
{
	struct buffer text = { 0 };

	json_write(&text, value);
	mqtt_publish(mqtt, topic, text.data, retained);
	buffer_free(&text);
	json_decref(value);
}

/* Takes the reference to the gist. */
static bool has_changed(struct mqtt *mqtt, struct topic topic, json_t *gist)
{
	bool changed = !json_equal(json_object_get(mqtt->last_states, topic.name), gist);

	json_object_set_new(mqtt->last_states, topic.name, gist);
	return changed;
}

void mqtt_publish_change(struct mqtt *mqtt, struct topic topic, const char *payload)
{
	if (has_changed(mqtt, topic, json_string(payload)))
		mqtt_publish(mqtt, topic, payload, true);
}

/* A step of a scroll or a blink is not worth a message that the broker has to keep. */
static json_t *gist_of(json_t *state, const struct display *display)
{
	json_t *gist = json_copy(state);

	json_put(gist, "segments", json_integer(display->screens.version));
	json_object_del(gist, "colon");
	return gist;
}

static void publish_state(struct mqtt *mqtt, const struct display *display)
{
	const char *name = display->config->name;
	struct topic topic = mqtt_topic(mqtt, "%s/state", name);
	json_t *state = json_object();

	display_add_state(display, NULL, state);
	json_object_del(state, "sim");
	if (has_changed(mqtt, topic, gist_of(state, display)))
		mqtt_publish_json(mqtt, topic, json_incref(state), true);
	json_decref(state);
	mqtt_publish_change(mqtt, mqtt_topic(mqtt, "%s/availability", name),
			    display->online ? "online" : "offline");
	hass_publish_state(mqtt, display);
}

/* The status goes last: whoever sees "online" may count on the rest. */
void mqtt_publish_all(struct mqtt *mqtt)
{
	json_object_clear(mqtt->last_states);
	for (size_t i = 0; i < mqtt->daemon->display_count; i++) {
		hass_announce(mqtt, mqtt->daemon->displays[i]);
		publish_state(mqtt, mqtt->daemon->displays[i]);
	}
	mqtt_publish(mqtt, mqtt_topic(mqtt, "status"), "online", true);
}

static void publish_events(void *data)
{
	struct mqtt *mqtt = data;
	const struct event *event;

	while ((event = subscription_next(&mqtt->subscription))) {
		const struct display *display = daemon_find_display(mqtt->daemon, event->display);

		if (event->type == EVENT_GAP)
			mqtt_publish_all(mqtt);
		else if (display && event->type == EVENT_STATE)
			publish_state(mqtt, display);
		else if (event->type == EVENT_KEY || event->type == EVENT_COUNTDOWN)
			mqtt_publish(mqtt, mqtt_topic(mqtt, "%s/event", event->display),
				     event->json, false);
		if (event->type == EVENT_KEY)
			hass_publish_key(mqtt, event);
	}
}

static void subscribe_and_publish(struct mqtt *mqtt)
{
	const char *groups = mqtt_config(mqtt)->groups;
	char group[TM16_NAME_SIZE], topic[TOPIC_SIZE];

	broker_send(mqtt->broker, MESSAGE_SUBSCRIBE, mqtt_topic(mqtt, "+/+").name, "", false);
	while (tm16_next_word(&groups, group, sizeof(group))) {
		tm16_format(topic, sizeof(topic), "tm16d/group/%s/+", group);
		broker_send(mqtt->broker, MESSAGE_SUBSCRIBE, topic, "", false);
	}
	hass_subscribe(mqtt);
	mqtt_publish_all(mqtt);
}

/* Our own messages come back too. One that the broker has kept may be of a display that is gone. */
static bool take_echo(struct mqtt *mqtt, const char *display, const char *leaf,
		      const struct message *message)
{
	if (strcmp(leaf, "availability") != 0)
		return strcmp(leaf, "state") == 0 || strcmp(leaf, "event") == 0;

	if (message->retained && !daemon_find_display(mqtt->daemon, display)) {
		hass_forget(mqtt, display);
		mqtt_publish(mqtt, mqtt_topic(mqtt, "%s/state", display), "", true);
		mqtt_publish(mqtt, mqtt_topic(mqtt, "%s/availability", display), "", true);
	}
	return true;
}

static void route(struct mqtt *mqtt, struct message *message)
{
	char copy[TOPIC_SIZE], *rest = copy, *levels[LEVELS_MAX];
	size_t count = 0;

	if (hass_receive(mqtt, message))
		return;

	memcpy(copy, message->topic, sizeof(copy));
	while (rest && count < LEVELS_MAX)
		levels[count++] = strsep(&rest, "/");
	if (count != 4 || strcmp(levels[0], "tm16d") != 0)
		return;

	if (strcmp(levels[1], "group") == 0)
		mqtt_run_request(mqtt, NULL, levels[3], message);
	else if (!take_echo(mqtt, levels[2], levels[3], message))
		mqtt_run_request(mqtt, levels[2], levels[3], message);
}

static void receive(void *data, struct message *message)
{
	struct mqtt *mqtt = data;
	const struct mqtt_config *config = mqtt_config(mqtt);

	if (message->kind == MESSAGE_PUBLISH) {
		route(mqtt, message);
	} else if (message->kind == MESSAGE_CONNECTED) {
		log_info("mqtt: connected to %s:%u as %s", config->host, config->port,
			 config->node);
		mqtt->connected = true;
		mqtt->problem[0] = '\0';
		/* Keys that were pressed meanwhile are not sent late. */
		subscription_start(&mqtt->subscription, mqtt->daemon->events, NULL);
		subscribe_and_publish(mqtt);
	} else {
		if (strcmp(mqtt->problem, message->payload.data) != 0)
			log_warning("mqtt: %s %s:%u, and will keep trying: %s",
				    mqtt->connected ? "lost" : "cannot connect to", config->host,
				    config->port, message->payload.data);
		tm16_format(mqtt->problem, sizeof(mqtt->problem), "%s", message->payload.data);
		mqtt->connected = false;
		subscription_stop(&mqtt->subscription);
	}
}

static void catch_up(void *mqtt)
{
	mqtt_publish_all(mqtt);
}

static void stop(struct mqtt *mqtt, unsigned seconds)
{
	if (mqtt->broker)
		broker_stop(mqtt->broker, seconds);
	subscription_stop(&mqtt->subscription);
	timer_finish(&mqtt->catch_up);
	json_decref(mqtt->past_requests);
	json_decref(mqtt->last_states);
	free(mqtt);
}

static struct mqtt *start(struct daemon *daemon)
{
	struct mqtt *mqtt = must(calloc(1, sizeof(*mqtt)));

	mqtt->daemon = daemon;
	mqtt->subscription = (struct subscription){ publish_events, mqtt };
	mqtt->past_requests = json_object();
	mqtt->last_states = json_object();
	timer_init(&mqtt->catch_up, daemon->loop, catch_up, mqtt);

	int ret = broker_start(&mqtt->broker, mqtt_config(mqtt), mqtt_topic(mqtt, "status").name,
			       daemon->loop, receive, mqtt);

	if (!ret)
		return mqtt;

	log_error("mqtt: cannot start: %s", strerror(-ret));
	stop(mqtt, 0);
	return NULL;
}

void mqtt_apply(struct daemon *daemon, const struct config *old)
{
	const struct mqtt_config *config = &daemon->config->mqtt;

	/* Configs start out zeroed, so they can be compared as bytes. */
	if (daemon->mqtt && old &&
	    memcmp((const char *)&old->mqtt, (const char *)config, sizeof(*config)) == 0) {
		if (daemon->mqtt->connected)
			subscribe_and_publish(daemon->mqtt);
		return;
	}

	if (daemon->mqtt)
		stop(daemon->mqtt, 0);
	daemon->mqtt = config->host[0] ? start(daemon) : NULL;
}

void mqtt_free(struct mqtt *mqtt)
{
	if (!mqtt)
		return;

	publish_events(mqtt);
	stop(mqtt, GOODBYE_SECONDS);
}

bool mqtt_is_connected(const struct mqtt *mqtt)
{
	return mqtt->connected;
}
