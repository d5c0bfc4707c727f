/* Puts what a drawing operation makes on its screen. */
#include "display.h"
#include "ops.h"

#define DEFAULT_DWELL_NS (3 * NS_PER_S)
#define ALERTS_SET_ASIDE_MAX 4
#define ALERT_PRIORITY 50
#define ALERT_TTL_NS (5 * NS_PER_S)

const struct argument screen_arguments[] = {
	{ "screen", ARG_NAME, "The screen to make or replace; by default main" },
	{ "priority", ARG_INTEGER, "The highest is shown; by default 0", 0, PRIORITY_MAX },
	{ "ttl", ARG_DURATION, "Seconds until the screen is removed; 0 for never", 0, SECONDS_MAX },
	{ "dwell", ARG_DURATION, "Seconds in view, in turn with its equals; by default 3", 0.01,
	  SECONDS_MAX },
	{ "stale", ARG_DURATION, "Seconds until it shows dashes instead; 0 for never", 0,
	  SECONDS_MAX },
	{ 0 },
};

/* Takes the screen's own arguments out, which leaves those of the content. */
static void take_rules(struct request *request, char *name, struct screen_rules *rules)
{
	bool alert = request->operation->flags & OP_ALERTS;
	json_t *args = request->args;

	tm16_format(name, TM16_NAME_SIZE, "%s",
		    args_get_text(args, "screen", alert ? request->operation->name : "main"));
	*rules = (struct screen_rules){
		.priority = args_get_unsigned(args, "priority", alert ? ALERT_PRIORITY : 0),
		.dwell = args_get_duration(args, "dwell", DEFAULT_DWELL_NS),
		.ttl = args_get_duration(args, "ttl", alert ? ALERT_TTL_NS : 0),
		.stale_after = args_get_duration(args, "stale", 0),
		.insists = alert,
	};

	for (const struct argument *argument = screen_arguments; argument->name; argument++)
		json_object_del(args, argument->name);
	json_object_del(args, "display");
}

static void remove_placeholder(struct screens *screens, uint64_t now)
{
	for (size_t i = screens->count; i-- > 0;) {
		if (screens->items[i]->rules.placeholder)
			screens_remove(screens, screens->items[i], now);
	}
}

/* An alert that was sent without a name does not cut another such one off in mid-scroll. */
static void move_aside(struct screens *screens, struct screen *alert)
{
	char name[TM16_NAME_SIZE];

	for (unsigned n = 1; n <= ALERTS_SET_ASIDE_MAX && screens->count < SCREENS_MAX; n++) {
		tm16_format(name, sizeof(name), "%s-%u", alert->name, n);
		if (!screens_find(screens, name)) {
			memcpy(alert->name, name, sizeof(name));
			return;
		}
	}
}

static bool is_same_content(const struct content *a, const struct content *b)
{
	return a->operation == b->operation && !a->ends && json_equal(a->args, b->args);
}

/* Only what is in view has a place to go on from. An alert that has been seen starts anew. */
static struct head_start take_over(const struct screens *screens, const char *name,
				   struct content *content, const struct view *view)
{
	const struct screen *old = screens_find(screens, name);

	if (!old || old != screens->shown || old->stale)
		return (struct head_start){ 0 };

	struct head_start head_start = content_take_over(content, old->content, view);

	if (old->rules.insists && old->seen)
		head_start.motion = 0;
	return head_start;
}

bool request_draw(struct request *request)
{
	bool is_named = json_object_get(request->args, "screen");
	struct display *display = request->display;
	struct moment now = moment_now();
	struct screen_rules rules;
	char name[TM16_NAME_SIZE];

	take_rules(request, name, &rules);

	struct screen *old = screens_find(&display->screens, name);
	struct draft draft = { display->config, now, old ? old->content : NULL, &request->refusal,
			       display_get_view(display, old, now) };
	struct content *content = content_new(request->operation, request->args, &draft);

	if (!content)
		return false;

	bool unchanged = old && is_same_content(old->content, content);
	struct head_start head_start = draft.view.head_start;

	if (unchanged)
		content->countdown = old->content->countdown;
	else if (old && !is_named && old->rules.insists && old->rules.ttl && !old->seen &&
		 old->content->pass)
		move_aside(&display->screens, old);

	if (!unchanged || draft.view.is_stale)
		head_start = take_over(&display->screens, name, content, &draft.view);
	if (!screens_put(&display->screens, name, &rules, content, !unchanged, now.steady)) {
		content_free(content);
		return refuse(&request->refusal, REFUSAL_LIMIT,
			      "screen %s is one too many: a display holds at most %d screens", name,
			      SCREENS_MAX);
	}

	screens_find(&display->screens, name)->head_start = head_start;
	remove_placeholder(&display->screens, now.steady);
	display_update(display);
	display_add_state(display, screens_find(&display->screens, name), request->reply);
	return true;
}
