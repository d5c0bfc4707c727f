/* Has each key pressed and named. */
#include <string.h>

#include "base/connection.h"
#include "identify/private.h"

/* A press takes two scans to count, so it may still be on its way when its name arrives. */
#define PRESS_STEP_MS 50
#define PRESS_STEPS 20

/*
 * Reads the events that the daemon has kept since `*seq`, and moves `*seq` past them. `pins`
 * gets KS:K of the last key that was pressed; with NULL, the events are only skipped.
 */
static void read_presses(struct wizard *wizard, json_int_t *seq, char *pins)
{
	struct stage *stage = &wizard->dialog.stage;
	const json_t *key_pins = json_object_get(wizard->description, "key_pins");
	json_t *request = json_pack("{s:s}", "op", "subscribe"), *reply = NULL;
	struct connection *conn = NULL;

	/* No filter: the event that has the last number must come, or the reading would not end. */
	if (pins)
		json_object_set_new(request, "since", json_integer(*seq));
	stage->status = connection_request(stage->inv, request, &conn, &reply);

	json_int_t last = number_field(reply, "seq");

	while (pins && stage->status == STATUS_OK && *seq < last) {
		json_t *event = NULL;

		stage->status = connection_next_event(conn, &event);
		if (!field_is(event, "event", "gap"))
			*seq = number_field(event, "seq");
		if (field_is(event, "action", "press") &&
		    field_is(event, "display", field(wizard->description, "name")))
			snprintf(pins, PIN_PAIR_SIZE, "%s", field(key_pins, field(event, "key")));
		json_decref(event);
	}
	*seq = last;
	connection_close(conn);
	json_decref(reply);
	json_decref(request);
}

static void await_press(struct wizard *wizard, json_int_t seq, struct answer *answer)
{
	for (int step = 0; step < PRESS_STEPS && !answer->key[0]; step++) {
		if (!stage_wait(&wizard->dialog.stage, -1, step ? PRESS_STEP_MS : 0))
			return;
		read_presses(wizard, &seq, answer->key);
	}
}

static void take_key(struct wizard *wizard, json_int_t seq, struct answer *answer)
{
	struct findings *found = &wizard->found;
	struct dialog *dialog = &wizard->dialog;

	if (!tm16_name_is_valid(answer->text)) {
		dialog_reject(dialog, "A name has " TM16_NAME_RULE ".");
		return;
	}
	await_press(wizard, seq, answer);
	if (!answer->key[0]) {
		dialog_reject(dialog, "No key was pressed. Press it first, then type its name.");
		return;
	}
	for (unsigned int i = 0; i < found->key_count; i++) {
		if (strcmp(found->keys[i].pins, answer->key) == 0) {
			dialog_reject(dialog, "That key is called %s already.",
				      found->keys[i].name);
			return;
		}
		if (strcasecmp(found->keys[i].name, answer->text) == 0) {
			dialog_reject(dialog, "Another key is called %s already.", answer->text);
			return;
		}
	}

	memcpy(found->keys[found->key_count].name, answer->text, TM16_NAME_SIZE);
	memcpy(found->keys[found->key_count++].pins, answer->key, PIN_PAIR_SIZE);
	dialog_say(dialog, "key.%s = %s\n", answer->text, answer->key);
}

void find_keys(struct wizard *wizard)
{
	struct dialog *dialog = &wizard->dialog;
	struct pattern picture = pattern_of_test_picture(wizard);
	size_t scanned = json_array_size(json_object_get(wizard->description, "keys"));
	size_t possible = number_field(wizard->chip, "keys");

	dialog_progress(dialog, STEP_KEYS, 0, 0);
	if (possible && !scanned)
		dialog_say(dialog,
			   "\nThe chip can read keys, but this display reads none. For keys, "
			   "its config needs\ndout or dio, and no \"keys = no\".\n");
	else if (scanned < possible)
		dialog_say(dialog, "\nThe config already names keys, and only those are read. To "
				   "find others, remove\nits key.NAME and board lines first.\n");

	while (wizard->found.key_count < scanned && wizard->found.key_count < MAX_KEYS &&
	       dialog_goes_on(dialog)) {
		json_int_t seq = 0;

		read_presses(wizard, &seq, NULL);

		struct answer *answer = dialog_ask(
			dialog, &picture,
			"Press a key on the panel, then type a name for it. (- if none is left)");

		if (!answer || !answer->text[0] || answer_is(answer, "- none"))
			return;
		take_key(wizard, seq, answer);
	}
}
