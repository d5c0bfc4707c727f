#include <string.h>

#include "auto/snapshot.h"
#include "auto/state-file.h"
#include "base/json-walk.h"

#define FORMAT_VERSION 1

static void read_snapshots(struct json_walk *walk, json_t *snapshots)
{
	for (json_t *name; (name = json_walk_next_key(walk)); json_decref(name)) {
		const char *start = walk->at;

		if (json_walk_enter(walk, '[')) {
			while (json_walk_next(walk))
				json_decref(json_walk_take(walk));
		} else {
			json_decref(json_walk_take(walk));
		}
		json_object_set_new(snapshots, json_string_value(name),
				    json_stringn_nocheck(start, (size_t)(walk->at - start)));
	}
}

const char *state_file_read(const struct buffer *text, json_t *snapshots, json_t *retained)
{
	struct json_walk walk = { text->data, text->data + text->length };
	json_t *rest = json_object(), *found = NULL;
	const char *problem = NULL;

	walk.failed = !json_walk_enter(&walk, '{');
	for (json_t *key; (key = json_walk_next_key(&walk)); json_decref(key)) {
		if (!found && strcmp(json_string_value(key), "displays") == 0 &&
		    json_walk_enter(&walk, '{'))
			read_snapshots(&walk, found = json_object());
		else
			json_object_set_new(rest, json_string_value(key), json_walk_take(&walk));
	}

	if (!json_walk_is_done(&walk))
		problem = "it is not valid JSON";
	else if (json_integer_value(json_object_get(rest, "version")) != FORMAT_VERSION)
		problem = "its format is not version 1";
	else if (!found)
		problem = "it has no displays";

	if (!problem) {
		json_object_update(snapshots, found);
		json_object_update(retained, json_object_get(rest, "retained"));
	}
	json_decref(found);
	json_decref(rest);
	return problem;
}

static void write_name(struct buffer *out, const char *name)
{
	json_t *key = json_string(name);

	if (out->data[out->length - 1] != '{')
		buffer_append(out, ",", 1);
	json_write(out, key);
	buffer_append(out, ":", 1);
	json_decref(key);
}

bool state_file_write(struct buffer *out, const struct ops *ops, json_t *snapshots)
{
	const struct display *display;
	bool runs_on = false;
	const char *name;
	json_t *snapshot;

	buffer_printf(out, "{\"version\":%d,\"displays\":{", FORMAT_VERSION);
	DISPLAYS_FOREACH (display, ops->displays) {
		struct buffer own = { 0 };

		runs_on |= snapshot_write(&own, display, moment_now());
		if (strcmp(own.data, SNAPSHOT_EMPTY) != 0) {
			write_name(out, display_get_name(display));
			buffer_append(out, own.data, own.length);
		}
		buffer_free(&own);
	}

	json_object_foreach (snapshots, name, snapshot) {
		write_name(out, name);
		buffer_append_string(out, json_string_value(snapshot));
	}

	buffer_append(out, "}", 1);
	if (json_object_size(ops->retained)) {
		write_name(out, "retained");
		json_write(out, ops->retained);
	}
	buffer_append_string(out, "}\n");
	return runs_on;
}
