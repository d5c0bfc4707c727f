#include <string.h>
#include <strings.h>

#include "auto/plan.h"

#define DEFAULT_EVERY 5
#define LEAST_EVERY 0.01

static const struct argument source_keys[] = {
	{ "display", ARG_NAME },
	{ "source", ARG_TEXT, NULL, 0, CONFIG_VALUE_SIZE },
	{ "field", ARG_TEXT, NULL, 0, CONFIG_VALUE_SIZE },
	{ "scale", ARG_NUMBER, NULL, -INFINITY, INFINITY },
	{ "every", ARG_DURATION, NULL, LEAST_EVERY, SECONDS_MAX },
	{ 0 },
};

static const struct argument screen_keys[] = { { "show", ARG_NAME }, { 0 } };

static const struct argument led_keys[] = {
	{ "above", ARG_NUMBER, NULL, -INFINITY, INFINITY },
	{ "stale", ARG_DURATION, NULL, 0, SECONDS_MAX },
	{ "blink", ARG_BOOL },
	{ "blink_interval", ARG_DURATION, NULL, INTERVAL_MIN, INTERVAL_MAX },
	{ 0 },
};

static const struct argument *find_key(const struct argument *const *lists, const char *key,
				       char *known, size_t size)
{
	for (; *lists; lists++) {
		for (const struct argument *argument = *lists; argument->name; argument++) {
			/* The section's title names the screen. */
			if (strcmp(argument->name, "screen") == 0)
				continue;
			if (strcasecmp(argument->name, key) == 0)
				return argument;
			if (lists[1] || strcmp(argument->name, "display") != 0)
				tm16_list_append(known, size, argument->name);
		}
	}
	return NULL;
}

/* Returns whether all are good. */
static bool convert_keys(struct plan *plan, const struct argument *const *lists,
			 struct config_error *error)
{
	const struct section *section = plan->named->section;
	struct refusal refusal;
	bool good = !section->is_damaged;

	for (size_t i = 0; i < section->count; i++) {
		const struct tm16_setting *item = &section->settings[i];
		char known[320] = "";
		const struct argument *argument = find_key(lists, item->key, known, sizeof(known));
		json_t *given = json_string(item->value);

		if (!argument)
			good = config_fail(error, section->origins[i],
					   "unknown key \"%s\"; this section takes %s", item->key,
					   known);
		else if (json_object_set_new(plan->args, argument->name,
					     arg_convert(argument, given, &refusal)))
			good = config_fail(error, section->origins[i], "%s", refusal.message);
		json_decref(given);
	}
	return good;
}

static bool read_source(struct plan *plan, const char *text, const struct config *config,
			struct refusal *refusal)
{
	char name[TM16_WORD_SIZE], known[192] = "";
	const struct source *source = sources;

	tm16_next_word(&text, name, sizeof(name));
	text += strspn(text, " ");
	for (; source->name && strcasecmp(source->name, name) != 0; source++)
		tm16_list_append(known, sizeof(known), source->name);
	if (!source->name)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT,
			      "unknown source \"%s\"; the sources are %s", name, known);
	if (text[0] ? !source->argument[0] : source->argument[0] && source->argument[0] != '[')
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "write source = %s%s%s", source->name,
			      source->argument[0] ? " " : "", source->argument);

	/* The argument runs to the end of the line, but people quote one that has spaces. */
	size_t length = strlen(text);
	int quoted = length > 2 && strchr("\"'", text[0]) && text[length - 1] == text[0];
	char bare[CONFIG_VALUE_SIZE];

	tm16_format(bare, sizeof(bare), "%.*s", (int)length - 2 * quoted, text + quoted);
	if (strstr(source->argument, "INTERFACE") && strchr(bare, ' '))
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "%s takes one interface, such as eth0",
			      source->name);
	if (!source->read && strpbrk(bare, "+#"))
		return refuse(refusal, REFUSAL_BAD_ARGUMENT,
			      "a source is one topic, without + or #");
	if (!source->read && !config->mqtt.host[0])
		return refuse(refusal, REFUSAL_BAD_ARGUMENT,
			      "this source needs an [mqtt] section with a host");

	plan->source = source;
	config_resolve_path(plan->argument,
			    strcmp(source->argument, "PATH") == 0 ? config->path : "", bare);
	return true;
}

/* Takes the source's keys out of the arguments. */
static bool take_source(struct plan *plan, const struct config *config, struct config_error *error)
{
	static const char *const dependent[] = { "field", "scale", "every" };
	const struct section *section = plan->named->section;
	const char *text = section_get(section, "source");
	struct refusal refusal;
	bool good = true;

	if (text && !read_source(plan, text, config, &refusal))
		good = config_fail(error, section_locate(section, "source"), "%s", refusal.message);
	for (size_t i = 0; i < ARRAY_SIZE(dependent) && !text; i++) {
		if (section_get(section, dependent[i]))
			good = config_fail(error, section_locate(section, dependent[i]),
					   "%s needs source", dependent[i]);
	}
	if (plan->source && !plan->source->read && section_get(section, "every"))
		config_warn(error, section_locate(section, "every"),
			    "every has no effect: a topic's values arrive by themselves");

	plan->field = section_get(section, "field");
	if (plan->field && !plan->field[0])
		good = config_fail(error, section_locate(section, "field"), "field is empty");
	plan->scale = args_get_number(plan->args, "scale", NAN);
	plan->above = args_get_number(plan->args, "above", NAN);
	plan->interval = args_get_duration(plan->args, "every", DEFAULT_EVERY * NS_PER_S);
	for (const struct argument *key = source_keys; key->name; key++)
		json_object_del(plan->args, key->name);
	json_object_del(plan->args, "show");
	return good;
}

static void read_led(struct plan *plan, const struct config *config, struct config_error *error)
{
	const struct named_section *named = plan->named;
	const char *above = section_get(named->section, "above");
	const char *comma = above ? strchr(above, ',') : NULL;
	bool good = convert_keys(plan, (const struct argument *[]){ source_keys, led_keys, NULL },
				 error);

	if (take_source(plan, config, error) && good && !plan->source)
		config_fail(error, named->section->origin, "source is missing");
	if (comma && strspn(comma + 1, TM16_DIGITS) == 3 && plan->above >= 1 && plan->above < 1000)
		config_warn(error, section_locate(named->section, "above"),
			    "above is taken as %g: a single comma is a decimal sign", plan->above);
	if (!named->display->is_in_doubt &&
	    tm16_wiring_find_led(&named->display->panel.wiring, named->name) < 0)
		config_fail(error, named->section->origin,
			    "display %s has no LED %s: give it led.%s = GRID:SEG",
			    named->display->name, named->name, named->name);
}

/* A refusal is put at the line of the key that it names first. */
static struct origin blame(const struct section *section, const char *message)
{
	struct origin origin = section->origin;
	const char *first = NULL;

	for (size_t i = 0; i < section->count; i++) {
		const char *at = strcasestr(message, section->settings[i].key);

		if (at && strcasecmp(section->settings[i].key, "display") != 0 &&
		    (!first || at < first)) {
			first = at;
			origin = section->origins[i];
		}
	}
	return origin;
}

/* What depends on the display is tried now, with a harmless value in place of the source's. */
static void try_screen(const struct plan *plan, struct config_error *error)
{
	const struct argument *main = operation_get_main(plan->operation);
	const struct section *section = plan->named->section;
	struct refusal refusal;
	struct draft draft = { plan->named->display, moment_now(), NULL, &refusal };
	json_t *args = json_deep_copy(plan->args);
	struct content *content = NULL;

	if (plan->source && json_object_get(args, main->name))
		config_fail(error, section_locate(section, main->name),
			    "%s contradicts source: remove one", main->name);
	if (plan->source && strcmp(main->name, "format") == 0)
		config_fail(error, section_locate(section, "source"), "a clock takes no source");
	if (strcasecmp(plan->named->name, "main") == 0)
		config_warn(
			error, section->origin,
			"requests that name no screen will be refused, since they write to main");
	if (plan->source)
		json_put(args, main->name, json_string("0"));

	if (args_check_for(args, plan->operation, &refusal))
		content = content_new(content_kind_find(plan->operation->name), args, &draft);
	if (!content)
		config_fail(error, blame(section, refusal.message), "%s", refusal.message);
	content_free(content);
	json_decref(args);
}

static void read_screen(struct plan *plan, const struct config *config, struct config_error *error)
{
	const struct argument *lists[2 + ARGUMENT_LISTS_MAX] = { screen_keys, source_keys };
	const struct section *section = plan->named->section;
	const char *show = section_get(section, "show");
	char known[128] = "";

	for (const struct operation *operation = operations; operation->name; operation++) {
		if (!(operation->flags & OP_DRAWS))
			continue;
		if (strcasecmp(operation->name, show ? show : "text") == 0)
			plan->operation = operation;
		tm16_list_append(known, sizeof(known), operation->name);
	}
	if (!plan->operation) {
		config_fail(error, section_locate(section, "show"),
			    "show must be one of %s, not \"%s\"", known, show);
		return;
	}

	operation_get_arguments(plan->operation, lists + 2);

	bool good = convert_keys(plan, lists, error);

	if (take_source(plan, config, error) && good && !plan->named->display->is_in_doubt)
		try_screen(plan, error);
}

void plan_read(struct plan *plan, const struct named_section *named, const struct config *config,
	       struct config_error *error)
{
	*plan = (struct plan){ named, .args = json_object() };
	if (named->kind == SECTION_LED)
		read_led(plan, config, error);
	else
		read_screen(plan, config, error);
}

bool plan_is_alert(const struct plan *plan)
{
	return plan->operation && plan->operation->flags & OP_ALERTS;
}

bool plan_is_passing(const struct plan *plan)
{
	return plan_is_alert(plan) || args_get_number(plan->args, "ttl", 0) > 0;
}

bool plan_is_countdown(const struct plan *plan)
{
	return plan->operation && operation_find_argument(plan->operation, "until");
}

void plan_finish(struct plan *plan)
{
	json_decref(plan->args);
}

static size_t count_screens(const struct config *config, const struct named_section *last)
{
	size_t count = 0;

	for (const struct named_section *named = config->named; named != last->next;
	     named = named->next)
		count += named->kind == SECTION_SCREEN && named->display == last->display;
	return count;
}

void plans_check(const struct config *config, struct config_error *error)
{
	size_t source_count = 0;
	struct plan plan;

	for (const struct named_section *named = config->named; named; named = named->next) {
		if (named->kind == SECTION_HOOK || !named->display)
			continue;

		plan_read(&plan, named, config, error);
		if (plan.source && ++source_count == SOURCES_MAX + 1)
			config_fail(error, named->section->origin, "more than %d sources",
				    SOURCES_MAX);
		if (named->kind == SECTION_SCREEN &&
		    count_screens(config, named) == SCREENS_MAX + 1)
			config_fail(error, named->section->origin,
				    "a display takes at most %d [screen] sections", SCREENS_MAX);
		plan_finish(&plan);
	}
}
