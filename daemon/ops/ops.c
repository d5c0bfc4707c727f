#include <string.h>

#include "ops/private.h"

const struct operation *operation_find(const char *name, struct refusal *refusal)
{
	const struct operation *operation = operation_by_name(name);
	char known[320] = "";

	if (operation)
		return operation;

	for (operation = operations; operation->name; operation++)
		tm16_list_append(known, sizeof(known), operation->name);
	refusal_set(refusal, REFUSAL_UNKNOWN_OPERATION,
		    "unknown operation \"%s\"; the operations are %s",
		    tm16_excerpt(name, strlen(name)).text, known);
	return NULL;
}

static bool find_display(struct request *request)
{
	const struct displays *displays = request->ops->displays;
	const char *name = args_get_text(request->args, "display", NULL);
	const struct display *display;
	char known[256] = "";

	if (!name && request->operation->flags & OP_GLOBAL)
		return true;
	if (!displays_get(displays, 0))
		return refuse(&request->refusal, REFUSAL_UNKNOWN_DISPLAY,
			      "no display is configured: add a [display NAME] section to %s",
			      request->ops->status.config_path);

	request->display = name ? displays_find(displays, name) : displays_get(displays, 0);
	if (request->display || !name)
		return true;

	DISPLAYS_FOREACH (display, displays)
		tm16_list_append(known, sizeof(known), display_get_name(display));
	return refuse(&request->refusal, REFUSAL_UNKNOWN_DISPLAY,
		      "unknown display \"%s\"; the displays are %s",
		      tm16_excerpt(name, strlen(name)).text, known);
}

static bool run(struct request *request)
{
	const struct operation *operation = request->operation;
	bool reads = operation->flags & OP_READS;
	const struct handler *handler = reads ? query_handlers : control_handlers;

	if (!args_check_for(request->args, operation, &request->refusal) || !find_display(request))
		return false;
	if (operation->flags & OP_DRAWS)
		return run_drawing(request);

	while (handler->name && strcmp(handler->name, operation->name) != 0)
		handler++;
	if (!handler->name)
		return refuse(&request->refusal, REFUSAL_UNSUPPORTED, "%s has no handler",
			      operation->name);
	if (!handler->run(request))
		return false;

	if (!reads && request->reply)
		display_add_state(request->display, NULL, request->reply);
	return true;
}

bool ops_is_open(const struct ops *ops, struct refusal *refusal)
{
	return !ops->status.is_stopping || refuse(refusal, REFUSAL_BUSY, "the daemon is stopping");
}

bool request_run(struct request *request)
{
	return ops_is_open(request->ops, &request->refusal) && run(request);
}

bool request_run_own(struct request *request, const char *display)
{
	const struct operation *operation = request->operation;
	bool done = false;

	if (!json_object_get(request->args, "display"))
		json_put(request->args, "display", json_string(display));

	if (operation &&
	    (operation->flags & (OP_NOT_BINDABLE | OP_READS) || !json_is_object(request->args)))
		refusal_set(&request->refusal, REFUSAL_BAD_REQUEST, "%s cannot be run this way",
			    operation->name);
	else if (operation)
		done = run(request);

	json_decref(request->args);
	return done;
}

bool ops_run(struct ops *ops, const char *display, const char *operation, json_t *args,
	     struct refusal *refusal)
{
	struct request request = { ops, .args = args };

	request.operation = operation_find(operation, &request.refusal);

	bool done = request_run_own(&request, display);

	*refusal = request.refusal;
	return done;
}
