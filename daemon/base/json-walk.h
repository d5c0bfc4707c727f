/* Walks through JSON text one value at a time, so that a large file is never parsed whole. */
#ifndef JSON_WALK_H
#define JSON_WALK_H

#include "base/json.h"

/* Once it has failed, each function gives false or NULL. */
struct json_walk {
	const char *at, *end;
	bool failed;
	/* No comma comes before the first member of a list or an object. */
	bool at_first;
};

/* Steps into a list with '[', or an object with '{'. False if something else is next. */
bool json_walk_enter(struct json_walk *walk, char bracket);

/* Steps to the next item of a list. False, and out of the list, at its end. */
bool json_walk_next(struct json_walk *walk);

/* Steps to the next value of an object, and returns its key. NULL, and out of it, at its end. */
json_t *json_walk_next_key(struct json_walk *walk);

/* Parses the next value. */
json_t *json_walk_take(struct json_walk *walk);

/* Whether all the text has been read without a fault. */
bool json_walk_is_done(struct json_walk *walk);

#endif
