#include <string.h>
#include <strings.h>

#include "daemon.h"
#include "ops.h"

static const struct operation *const parts[] = {
	drawing_operations,
	control_operations,
	query_operations,
};

static const struct argument display_arguments[] = {
	{ "display", ARG_NAME, "The display; by default the first" },
	{ 0 },
};

const struct operation *operation_next(const struct operation *previous)
{
	if (!previous)
		return parts[0];
	if (previous[1].name)
		return previous + 1;

	for (size_t i = 0; i + 1 < ARRAY_SIZE(parts); i++) {
		for (const struct operation *operation = parts[i]; operation->name; operation++) {
			if (operation == previous)
				return parts[i + 1];
		}
	}
	return NULL;
}

const struct operation *operation_find(const char *name, struct refusal *refusal)
{
	const struct operation *operation = NULL;
	char known[320] = "";

	while ((operation = operation_next(operation))) {
		if (strcmp(operation->name, name) == 0)
			return operation;
	}

	while ((operation = operation_next(operation)))
		tm16_list_append(known, sizeof(known), operation->name);
	refusal_set(refusal, REFUSAL_UNKNOWN_OPERATION,
		    "unknown operation \"%.40s\"; the operations are %s", name, known);
	return NULL;
}

const struct argument *operation_get_main(const struct operation *operation)
{
	return operation->flags & OP_HAS_MAIN ? operation->arguments : NULL;
}

void operation_get_arguments(const struct operation *operation,
			     const struct argument *lists[ARGUMENT_LISTS_MAX])
{
	if (operation->arguments)
		*lists++ = operation->arguments;
	if (operation->make) {
		*lists++ = screen_arguments;
		*lists++ = blink_arguments;
	}
	*lists++ = display_arguments;
	*lists = NULL;
}

static bool find_display(struct request *request)
{
	const struct daemon *daemon = request->daemon;
	const char *name = args_get_text(request->args, "display", NULL);
	char known[256] = "";

	if (!name && request->operation->flags & OP_GLOBAL)
		return true;
	if (!daemon->display_count)
		return refuse(&request->refusal, REFUSAL_UNKNOWN_DISPLAY,
			      "no display is configured: add a [display NAME] section to %s",
			      daemon->config_path);

	request->display = name ? daemon_find_display(daemon, name) : daemon->displays[0];
	if (request->display || !name)
		return true;

	for (size_t i = 0; i < daemon->display_count; i++)
		tm16_list_append(known, sizeof(known), daemon->displays[i]->config->name);
	return refuse(&request->refusal, REFUSAL_UNKNOWN_DISPLAY,
		      "unknown display \"%s\"; the displays are %s", name, known);
}

bool request_run(struct request *request)
{
	const struct operation *operation = request->operation;
	const struct argument *lists[ARGUMENT_LISTS_MAX];

	operation_get_arguments(operation, lists);
	if (!args_check(request->args, lists, &request->refusal) || !find_display(request))
		return false;
	if (operation->make)
		return request_draw(request);
	if (!operation->run(request))
		return false;

	if (!(operation->flags & OP_READS)) {
		display_update(request->display);
		display_add_state(request->display, NULL, request->reply);
	}
	return true;
}

bool request_run_own(struct daemon *daemon, const char *display, const char *operation,
		     json_t *args, struct refusal *refusal)
{
	struct request request = { daemon, .args = args, .reply = json_object() };
	bool done = false;

	if (!json_object_get(args, "display"))
		json_put(args, "display", json_string(display));

	request.operation = operation_find(operation, &request.refusal);
	if (request.operation &&
	    (request.operation->flags & OP_NOT_BINDABLE || !json_is_object(args)))
		refusal_set(&request.refusal, REFUSAL_BAD_REQUEST, "%s cannot be run so",
			    operation);
	else if (request.operation)
		done = request_run(&request);

	*refusal = request.refusal;
	json_decref(request.reply);
	json_decref(args);
	return done;
}
