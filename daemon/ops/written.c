#include <string.h>

#include "ops/payload.h"
#include "ops/written.h"
#include "screen/text.h"

static const struct operation *read_request(const char *text, json_t *args, struct refusal *refusal)
{
	char name[TM16_WORD_SIZE];
	struct buffer body = { 0 };

	tm16_next_word(&text, name, sizeof(name));

	const struct operation *operation = operation_find(name, refusal);

	if (!operation)
		return NULL;
	if (operation->flags & (OP_READS | OP_NOT_BINDABLE)) {
		refusal_set(refusal, REFUSAL_BAD_ARGUMENT, "a key or a hook cannot do %s", name);
		return NULL;
	}

	buffer_append_string(&body, text + strspn(text, " "));

	bool good = payload_read(args, operation, &(struct payload){ &body, PAYLOAD_BINDING },
				 refusal) &&
		    args_check_for(args, operation, refusal);

	buffer_free(&body);
	return good ? operation : NULL;
}

static bool try_on(const struct config *config, const char *name, const struct operation *operation,
		   json_t *args, struct refusal *refusal)
{
	const struct display_config *display = config_find_display(config, name);
	const char *led = args_get_text(args, "name", NULL);

	if (display && display->is_in_doubt)
		return true;
	if (!display)
		return refuse(refusal, REFUSAL_UNKNOWN_DISPLAY, "there is no display %s", name);
	if (led && tm16_wiring_find_led(&display->panel.wiring, led) < 0)
		return refuse(refusal, REFUSAL_BAD_ARGUMENT, "display %s has no LED %s",
			      display->name, led);
	if (!(operation->flags & OP_DRAWS))
		return true;

	text_allow_overflow(args);

	struct draft draft = { display, moment_now(), NULL, refusal };
	struct content *content = content_new(content_kind_find(operation->name), args, &draft);
	bool made = content;

	content_free(content);
	return made;
}

bool written_check(const char *text, const struct config *config, const char *display,
		   struct refusal *refusal)
{
	json_t *args = json_object();
	const struct operation *operation = read_request(text, args, refusal);
	bool good = operation && try_on(config, args_get_text(args, "display", display), operation,
					args, refusal);

	json_decref(args);
	return good;
}

void written_check_hooks(const struct config *config, struct config_error *error)
{
	struct refusal refusal;

	for (const struct named_section *hook = config->named; hook; hook = hook->next) {
		const char *text =
			hook->kind == SECTION_HOOK ? section_get(hook->section, "run") : NULL;

		if (text && hook->display &&
		    !written_check(text, config, hook->display->name, &refusal))
			config_fail(error, section_locate(hook->section, "run"), "run: %s",
				    refusal.message);
	}
}

bool written_run(const char *text, struct ops *ops, const char *display, struct refusal *refusal)
{
	struct request request = { ops, .args = json_object() };

	request.operation = read_request(text, request.args, &request.refusal);

	bool done = request_run_own(&request, display);

	*refusal = request.refusal;
	return done;
}
