#include <strings.h>

#include "bindings.h"
#include "log.h"
#include "payload.h"

#define PREFIX "on."

void bindings_claim(struct tm16_settings *settings)
{
	size_t i = 0;

	while (tm16_settings_next(settings, PREFIX, &i))
		continue;
}

static bool check_trigger(const struct display_config *config, const char *trigger,
			  struct refusal *refusal)
{
	static const struct argument gesture = { "the gesture", ARG_CHOICE,
						 .choices = key_action_names };
	const char *dot = strchr(trigger, '.');
	char key[2 * TM16_NAME_SIZE];

	if (!dot)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "write on.KEY.GESTURE");

	tm16_format(key, sizeof(key), "%.*s", (int)(dot - trigger), trigger);
	if (tm16_keymap_find(&config->panel.keys, key) < 0)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "the display has no key %s%s", key,
			      config->panel.keys.mask ? "" : "; keys need dout or dio");

	json_t *given = json_string(dot + 1), *checked = arg_convert(&gesture, given, refusal);
	bool known = checked;

	json_decref(given);
	json_decref(checked);
	return known;
}

/* What depends on the display is tried now, instead of failing at the key press. */
static bool try_on(const struct display_config *config, const struct operation *operation,
		   json_t *args, struct refusal *refusal)
{
	const char *led = args_get_text(args, "name", NULL);

	if (led && tm16_wiring_find_led(&config->panel.wiring, led) < 0)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "display %s has no LED %s",
			      config->name, led);
	if (!operation->make)
		return true;

	struct draft draft = { config, moment_now(), NULL, refusal };
	json_t *copy = json_deep_copy(args);

	content_allow_overflow(copy);

	struct content *content = content_new(operation, copy, &draft);
	bool made = content;

	content_free(content);
	json_decref(copy);
	return made;
}

/* Reads "OPERATION BODY", where the body is a JSON object or the main argument. */
static const struct operation *read_request(const char *text, json_t *args, struct refusal *refusal)
{
	const struct argument *lists[ARGUMENT_LISTS_MAX];
	char name[TM16_WORD_SIZE];
	struct buffer body = { 0 };
	struct payload payload = { &body, PAYLOAD_BINDING };

	tm16_next_word(&text, name, sizeof(name));

	const struct operation *operation = operation_find(name, refusal);

	if (!operation)
		return NULL;
	if (operation->flags & (OP_READS | OP_NOT_BINDABLE)) {
		refusal_set(refusal, REFUSAL_BAD_ARGUMENT, "a key cannot do %s", name);
		return NULL;
	}

	buffer_append_string(&body, text + strspn(text, " "));
	operation_get_arguments(operation, lists);

	bool good = payload_read(args, operation, &payload, refusal) &&
		    args_check(args, lists, refusal);

	buffer_free(&body);
	return good ? operation : NULL;
}

void bindings_read(struct display_config *config, struct tm16_settings *settings,
		   const struct section *section)
{
	const struct tm16_setting *item;

	config->bindings = json_array();
	for (size_t i = 0; (item = tm16_settings_next(settings, PREFIX, &i));) {
		const char *trigger = item->key + strlen(PREFIX);
		struct origin origin = section->origins[i - 1];
		const struct operation *operation = NULL;
		json_t *args = json_object();
		struct refusal refusal;

		if (check_trigger(config, trigger, &refusal))
			operation = read_request(item->value, args, &refusal);
		if (operation)
			json_array_append_new(
				config->bindings,
				json_pack("{s:s, s:s, s:O, s:o, s:i}", "trigger", trigger, "op",
					  operation->name, "args", args, "file",
					  json_string_nocheck(origin.file), "line", origin.line));
		else
			tm16_settings_fail(settings, item->key, "%s: %s", item->key,
					   refusal.message);
		json_decref(args);
	}
}

static bool try_binding(const struct config *config, const char *own_display, const json_t *binding,
			struct refusal *refusal)
{
	json_t *args = json_object_get(binding, "args");
	const char *target = args_get_text(args, "display", own_display);

	for (size_t i = 0; i < config->display_count; i++) {
		if (strcasecmp(config->displays[i]->name, target) == 0)
			return try_on(config->displays[i],
				      operation_find(args_get_text(binding, "op", ""), refusal),
				      args, refusal);
	}
	return refuse(refusal, REFUSAL_UNKNOWN_DISPLAY, "there is no display %s", target);
}

bool bindings_check(const struct config *config, struct config_error *error)
{
	struct refusal refusal;
	const json_t *binding;
	size_t n;

	for (size_t i = 0; i < config->display_count; i++) {
		json_array_foreach (config->displays[i]->bindings, n, binding) {
			struct origin origin = { args_get_text(binding, "file", ""),
						 args_get_unsigned(binding, "line", 0) };

			if (!try_binding(config, config->displays[i]->name, binding, &refusal))
				return config_fail(error, origin, PREFIX "%s: %s",
						   args_get_text(binding, "trigger", ""),
						   refusal.message);
		}
	}
	return true;
}

static void run_bound(struct daemon *daemon, const struct event *event)
{
	const struct display *display = daemon_find_display(daemon, event->display);
	char trigger[TM16_NAME_SIZE + TM16_WORD_SIZE];
	struct refusal refusal;
	const json_t *binding;
	size_t i;

	if (!display)
		return;

	tm16_format(trigger, sizeof(trigger), "%s.%s", event->key, event->action);
	json_array_foreach (display->config->bindings, i, binding) {
		if (strcasecmp(args_get_text(binding, "trigger", ""), trigger) == 0 &&
		    !request_run_own(daemon, display->config->name,
				     args_get_text(binding, "op", ""),
				     json_deep_copy(json_object_get(binding, "args")), &refusal))
			log_warning("display %s: " PREFIX "%s: %s", display->config->name, trigger,
				    refusal.message);
	}
}

void bindings_run(void *data)
{
	struct daemon *daemon = data;
	const struct event *event;

	while ((event = subscription_next(&daemon->key_presses))) {
		if (event->type == EVENT_KEY)
			run_bound(daemon, event);
	}
}
