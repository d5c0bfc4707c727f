#include "auto/silence.h"

/* A note is a list of these. */
enum {
	NOTE_LAST,
	NOTE_RETAINED,
	NOTE_AGE
};

struct key {
	char text[PATH_MAX];
};

/* The other notes on retained messages start with a display's name, which has no brackets. */
static struct key key_for(const char *topic)
{
	struct key key;

	tm16_format(key.text, sizeof(key.text), "(silent) %s", topic);
	return key;
}

static void save(struct ops *ops)
{
	events_note_change(displays_get_events(ops->displays), "", "(silent)");
}

static uint64_t read_note(const json_t *note, size_t index)
{
	return (uint64_t)json_integer_value(json_array_get(note, index));
}

uint64_t silence_get_age(const struct ops *ops, const char *topic, uint64_t hash)
{
	const json_t *note = json_object_get(ops->retained, key_for(topic).text);

	if (hash != read_note(note, NOTE_LAST) && hash != read_note(note, NOTE_RETAINED))
		return 0;
	return read_note(note, NOTE_AGE);
}

void silence_note(struct ops *ops, const char *topic, uint64_t last_hash, uint64_t retained_hash,
		  uint64_t age)
{
	if (silence_get_age(ops, topic, last_hash) >= age)
		return;

	json_put(ops->retained, key_for(topic).text,
		 json_pack("[I, I, I]", (json_int_t)last_hash, (json_int_t)retained_hash,
			   (json_int_t)age));
	save(ops);
}

void silence_forget(struct ops *ops, const char *topic)
{
	if (json_object_del(ops->retained, key_for(topic).text) == 0)
		save(ops);
}
