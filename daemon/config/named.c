/* Lists the [screen], [led] and [hook] sections, each with its display. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "config/private.h"

static const char *const kinds[] = {
	[SECTION_SCREEN] = "screen", [SECTION_LED] = "led", [SECTION_HOOK] = "hook"
};

static void read_hook_keys(struct config *config, struct tm16_settings *settings)
{
	struct named_section *hook = config->named;

	while (hook->next)
		hook = hook->next;

	free(hook->secret);
	hook->secret = config_get_secret(settings, config->path, "secret_file");
	tm16_settings_get(settings, "display");

	bool has_request = tm16_settings_get(settings, "run");

	tm16_settings_finish(settings);
	if (!has_request)
		tm16_settings_fail(settings, NULL,
				   "run is missing: give an operation and its body");
	if (!hook->secret)
		tm16_settings_fail(settings, NULL, "secret_file is missing: a hook needs a secret");
}

bool config_add_named(struct config *config, const char *kind, const char *name,
		      const struct section *section, struct config_error *error)
{
	struct named_section **last = &config->named;
	size_t index = 0;

	while (index < ARRAY_SIZE(kinds) && strcasecmp(kinds[index], kind) != 0)
		index++;
	if (index == ARRAY_SIZE(kinds))
		return false;
	if (!tm16_name_is_valid(name)) {
		config_fail(error, section->origin,
			    "write [%s NAME], with a name of " TM16_NAME_RULE, kinds[index]);
		return true;
	}

	while (*last)
		last = &(*last)->next;
	*last = must(calloc(1, sizeof(**last)));
	**last = (struct named_section){ index, .section = section };
	tm16_format((*last)->name, TM16_NAME_SIZE, "%s", name);
	if (index == SECTION_HOOK)
		section_read(section, "hook", config, read_hook_keys, error);
	return true;
}

/* Screens and LEDs are named for each display, and hooks for the whole daemon. */
static void check_unique(const struct config *config, const struct named_section *named,
			 struct config_error *error)
{
	for (const struct named_section *other = config->named; other != named;
	     other = other->next) {
		if (other->kind == named->kind && strcasecmp(other->name, named->name) == 0 &&
		    (named->kind == SECTION_HOOK || other->display == named->display))
			config_fail(error, named->section->origin, "[%s %s] is already on line %u",
				    kinds[named->kind], named->name, other->section->origin.line);
	}
}

void config_place_named(struct config *config, struct config_error *error)
{
	for (struct named_section *named = config->named; named; named = named->next) {
		const char *name = section_get(named->section, "display");

		named->display = name ? config_find_display(config, name) : config->displays[0];
		if (named->display)
			check_unique(config, named, error);
		else if (name)
			config_fail(error, section_locate(named->section, "display"),
				    "there is no display %s", name);
		else
			config_fail(error, named->section->origin,
				    "[%s %s] needs a [display NAME] section", kinds[named->kind],
				    named->name);
	}
}
