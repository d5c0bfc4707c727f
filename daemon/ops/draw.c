/* The operations that make a screen. Each is a kind of content, and they share all the rest. */
#include "ops/private.h"

#define DEFAULT_DWELL_NS (3 * NS_PER_S)
#define ALERT_PRIORITY 50
#define ALERT_TTL_NS (5 * NS_PER_S)

uint64_t request_get_stale(const struct request *request, const struct display *display)
{
	bool has_default = display && request->operation->flags & OP_CAN_AGE;

	return args_get_duration(request->args, "stale",
				 has_default ? display_get_config(display)->stale_after : 0);
}

bool run_drawing(struct request *request)
{
	const struct operation *operation = request->operation;
	bool alert = operation->flags & OP_ALERTS;
	json_t *args = request->args;
	char name[TM16_NAME_SIZE];
	struct drawing drawing = {
		.screen = name,
		.is_unnamed = !json_object_get(args, "screen"),
		.rules.priority = args_get_unsigned(args, "priority", alert ? ALERT_PRIORITY : 0),
		.rules.dwell = args_get_duration(args, "dwell", DEFAULT_DWELL_NS),
		.rules.ttl = args_get_duration(args, "ttl", alert ? ALERT_TTL_NS : 0),
		.rules.stale_after = request_get_stale(request, request->display),
		.rules.has_default_stale =
			operation->flags & OP_CAN_AGE && !json_object_get(args, "stale"),
		.rules.is_alert = alert,
		.rules.owner = request->owner,
		.kind = content_kind_find(operation->name),
		.args = args,
		.about = request->about,
		.restored_from = request->restored_from,
	};

	tm16_format(name, sizeof(name), "%s",
		    args_get_text(args, "screen", alert ? operation->name : "main"));

	/* What is left are the arguments of the content. */
	for (const struct argument *argument = screen_arguments; argument->name; argument++)
		json_object_del(args, argument->name);
	json_object_del(args, "display");

	if (!display_draw(request->display, &drawing, &request->refusal))
		return false;

	if (request->reply)
		display_add_state(request->display,
				  screens_find(display_get_screens(request->display), name),
				  request->reply);
	return true;
}
