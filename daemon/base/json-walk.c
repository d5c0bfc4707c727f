#include <string.h>

#include "base/json-walk.h"

static void skip_space(struct json_walk *walk)
{
	while (walk->at < walk->end && *walk->at && strchr(" \t\r\n", *walk->at))
		walk->at++;
}

static bool take_mark(struct json_walk *walk, char mark)
{
	skip_space(walk);
	if (walk->failed || walk->at == walk->end || *walk->at != mark)
		return false;

	walk->at++;
	return true;
}

bool json_walk_enter(struct json_walk *walk, char bracket)
{
	walk->at_first = take_mark(walk, bracket);
	return walk->at_first;
}

static bool next_member(struct json_walk *walk, char closing)
{
	bool is_first = walk->at_first;

	walk->at_first = false;
	if (take_mark(walk, closing))
		return false;

	walk->failed = walk->failed || (!is_first && !take_mark(walk, ','));
	return !walk->failed;
}

bool json_walk_next(struct json_walk *walk)
{
	return next_member(walk, ']');
}

json_t *json_walk_next_key(struct json_walk *walk)
{
	if (!next_member(walk, '}'))
		return NULL;

	json_t *key = json_walk_take(walk);

	if (json_is_string(key) && take_mark(walk, ':'))
		return key;

	json_decref(key);
	walk->failed = true;
	return NULL;
}

json_t *json_walk_take(struct json_walk *walk)
{
	json_error_t error;
	json_t *value = walk->failed ? NULL
				     : json_loadb(walk->at, (size_t)(walk->end - walk->at),
						  JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &error);

	walk->failed = !value;
	if (value)
		walk->at += error.position;
	return value;
}

bool json_walk_is_done(struct json_walk *walk)
{
	skip_space(walk);
	return !walk->failed && walk->at == walk->end;
}
