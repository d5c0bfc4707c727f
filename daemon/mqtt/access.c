#include "mqtt/access.h"
#include "base/recurring.h"

#define PATIENCE_NS (2 * NS_PER_S)

/* The answer to one more subscription tells a broker that refuses from one that is slow. */
static void ask(void *data)
{
	struct mqtt *mqtt = data;

	if (!json_object_size(mqtt->access.expected))
		return;

	mqtt_subscribe(mqtt, mqtt_topic(mqtt, "claim"));
	mqtt->access.awaited = mqtt->unanswered;
}

void access_init(struct mqtt *mqtt, sd_event *loop)
{
	mqtt->access.expected = json_object();
	timer_init(&mqtt->access.timer, loop, ask, mqtt);
}

void access_finish(struct mqtt *mqtt)
{
	timer_finish(&mqtt->access.timer);
	json_decref(mqtt->access.expected);
}

void access_expect(struct mqtt *mqtt, struct topic topic)
{
	json_put(mqtt->access.expected, topic.name, json_true());
	mqtt->access.awaited = 0;
	timer_set(&mqtt->access.timer, tm16_clock_now() + PATIENCE_NS);
}

void access_hear(struct mqtt *mqtt, const struct message *message)
{
	if (!message->retained)
		json_object_del(mqtt->access.expected, message->topic);
}

void access_note_answer(struct mqtt *mqtt)
{
	const char *topic;
	json_t *unused;

	if (!mqtt->access.awaited || --mqtt->access.awaited)
		return;

	json_object_foreach (mqtt->access.expected, topic, unused)
		log_recurring(tm16_clock_now(),
			      "mqtt: the broker does not pass on %s; its ACL must let us read and "
			      "write that topic, and its size limit must be 64 KiB or more",
			      topic);
	access_forget(mqtt);
}

void access_forget(struct mqtt *mqtt)
{
	json_object_clear(mqtt->access.expected);
	mqtt->access.awaited = 0;
}
