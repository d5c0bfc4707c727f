#include <string.h>
#include <strings.h>

#include "auto/bindings.h"
#include "base/recurring.h"
#include "ops/written.h"

#define PREFIX CONFIG_BINDING_PREFIX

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

static void check_display(const struct config *config, const struct display_config *display,
			  struct config_error *error)
{
	const struct section *section = &display->board->merged;
	struct refusal refusal;

	for (size_t i = 0; i < section->count; i++) {
		const struct tm16_setting *item = &section->settings[i];

		if (strncasecmp(item->key, PREFIX, strlen(PREFIX)) == 0 &&
		    !(check_trigger(display, item->key + strlen(PREFIX), &refusal) &&
		      written_check(item->value, config, display->name, &refusal)))
			config_fail(error, section->origins[i], "%s: %s", item->key,
				    refusal.message);
	}
}

void bindings_check(const struct config *config, struct config_error *error)
{
	for (size_t i = 0; i < config->display_count; i++) {
		if (!config->displays[i]->is_in_doubt)
			check_display(config, config->displays[i], error);
	}
}

static void run_bound(struct ops *ops, const struct display_config *display,
		      const struct event *event)
{
	const struct section *section = &display->board->merged;
	char key[sizeof(PREFIX) + TM16_NAME_SIZE + TM16_WORD_SIZE];
	struct refusal refusal;

	tm16_format(key, sizeof(key), PREFIX "%s.%s", event->key, event->action);

	int index = section_find(section, key);

	if (index >= 0 &&
	    !written_run(section->settings[index].value, ops, display->name, &refusal))
		log_recurring(tm16_clock_now(), "display %s: %s: %s", display->name, key,
			      refusal.message);
}

static void take_events(void *data)
{
	struct bindings *bindings = data;
	const struct event *event;

	while ((event = subscription_next(&bindings->subscription))) {
		const struct display *display =
			displays_find(bindings->ops->displays, event->display);

		if (event->type == EVENT_KEY && display)
			run_bound(bindings->ops, display_get_config(display), event);
	}
}

void bindings_start(struct bindings *bindings, struct ops *ops)
{
	*bindings = (struct bindings){ ops, { take_events, bindings } };
	subscription_start(&bindings->subscription, displays_get_events(ops->displays), NULL);
}

void bindings_stop(struct bindings *bindings)
{
	subscription_stop(&bindings->subscription);
}
