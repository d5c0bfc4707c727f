#include <ctype.h>

#include "mqtt/retained.h"

/* A config that changes often could leave notes on topics that are gone. */
#define NOTES_MAX 4096

struct key {
	char text[TOPIC_SIZE + TM16_NAME_SIZE];
};

/* A group's request may be news to one display and not to another. */
static struct key key_for(const char *display, const struct message *message)
{
	struct key key;

	tm16_format(key.text, sizeof(key.text), "%s %s", display, message->topic);
	for (char *at = key.text; *at != ' '; at++)
		*at = (char)tolower((unsigned char)*at);
	return key;
}

static bool is_noted(const json_t *notes, const char *key, const struct message *message)
{
	const json_t *hash = json_object_get(notes, key);

	return hash && (uint64_t)json_integer_value(hash) == buffer_hash(&message->payload);
}

static void note(json_t *notes, const char *key, const struct message *message)
{
	void *oldest = json_object_iter(notes);

	/* The lists of notes among them must stay. */
	while (json_is_object(json_object_iter_value(oldest)))
		oldest = json_object_iter_next(notes, oldest);
	if (json_object_size(notes) >= NOTES_MAX)
		json_object_del(notes, json_object_iter_key(oldest));
	json_object_set_new(notes, key, json_integer((json_int_t)buffer_hash(&message->payload)));
}

/* If it could run again after a power cut, the note is saved soon. */
static void note_kept(struct mqtt *mqtt, const char *display, const struct message *message,
		      bool could_run)
{
	struct key key = key_for(display, message);

	if (could_run && !is_noted(mqtt->ops->retained, key.text, message))
		events_note_change(displays_get_events(mqtt->ops->displays), display,
				   message->topic);
	note(mqtt->ops->retained, key.text, message);
}

/* It may set something, but not tell of the moment. */
static bool holds_at_any_age(const struct request *request, const struct display *display)
{
	const struct operation *operation = request->operation;
	const json_t *args = request->args;
	/* Only a toggle or a step is still text once it has been checked. */
	bool is_relative =
		args_get_text(args, "on", NULL) || args_get_text(args, "brightness", NULL);

	if (operation->flags & OP_ALERTS || is_relative || args_get_number(args, "ttl", 0) > 0 ||
	    request_get_stale(request, display) || json_object_get(args, "seconds"))
		return false;
	return operation->flags & (OP_DRAWS | OP_SETS);
}

bool retained_is_news(struct mqtt *mqtt, const struct request *request, const char *display,
		      const struct message *message)
{
	/* An empty message is how a retained alert is deleted. */
	if (!message->retained)
		return message->payload.length || !(request->operation->flags & OP_ALERTS);
	if (!(request->operation->flags & (OP_DRAWS | OP_SETS)))
		return false;

	struct key key = key_for(display, message);
	bool could_run = holds_at_any_age(request, displays_find(mqtt->ops->displays, display));
	/* While we are subscribed, whatever is published reaches us live before it can be kept. */
	bool is_news = could_run && !json_object_get(mqtt->heard_live, key.text) &&
		       !is_noted(mqtt->last_live, key.text, message) &&
		       !is_noted(mqtt->ops->retained, key.text, message);

	if (!is_news)
		note_kept(mqtt, display, message, could_run);
	return is_news;
}

void retained_note_run(struct mqtt *mqtt, const struct request *request, const char *display,
		       const struct message *message)
{
	struct key key = key_for(display, message);

	if (message->retained) {
		note_kept(mqtt, display, message, true);
		return;
	}
	if (!(request->operation->flags & (OP_DRAWS | OP_SETS)) ||
	    request->operation->flags & OP_ALERTS)
		return;

	/* It may have deleted what was kept, and then the broker will have nothing to say. */
	if (!message->payload.length)
		json_object_del(mqtt->ops->retained, key.text);
	note(mqtt->heard_live, key.text, message);
	note(mqtt->last_live, key.text, message);
	retained_ask(mqtt);
}

bool retained_was_refused(struct mqtt *mqtt, const struct message *message)
{
	bool was = message->retained && is_noted(mqtt->refused, message->topic, message);

	note(mqtt->refused, message->topic, message);
	return was;
}

void retained_ask(struct mqtt *mqtt)
{
	const char *groups = mqtt->config.groups;
	char group[TM16_NAME_SIZE];
	struct topic topic;

	mqtt->asks_again = mqtt->unanswered > 0;
	if (mqtt->asks_again)
		return;

	mqtt_subscribe(mqtt, mqtt_topic(mqtt, "+/+"));
	while (tm16_next_word(&groups, group, sizeof(group))) {
		tm16_format(topic.name, sizeof(topic.name), "tm16d/group/%s/+", group);
		mqtt_subscribe(mqtt, topic);
	}
	/* Nothing is kept here. The answer comes after all that is kept on the topics above. */
	mqtt_subscribe(mqtt, mqtt_topic(mqtt, "-/-"));
}

static void ask_for_sources(struct mqtt *mqtt)
{
	struct topic topic;
	const char *name;
	json_t *unused;

	json_object_foreach (mqtt->sources_to_ask, name, unused) {
		tm16_format(topic.name, sizeof(topic.name), "%s", name);
		mqtt_subscribe(mqtt, topic);
	}
	json_object_clear(mqtt->sources_to_ask);
}

void retained_ask_for_source(struct mqtt *mqtt, const char *topic)
{
	json_object_set_new(mqtt->sources_to_ask, topic, json_null());
	if (!mqtt->unanswered)
		ask_for_sources(mqtt);
}

void retained_note_answer(struct mqtt *mqtt)
{
	mqtt->unanswered -= mqtt->unanswered > 0;
	if (mqtt->unanswered)
		return;

	/* Once the broker has said what it keeps, what came live need not stand in for that. */
	if (mqtt->asks_again)
		retained_ask(mqtt);
	else
		json_object_clear(mqtt->last_live);
	ask_for_sources(mqtt);
}
