/* Makes, replaces and removes a display's screens. */
#include <string.h>

#include "base/args.h"
#include "base/log.h"
#include "display/private.h"
#include "screen/countdown.h"

/* An alert was accepted, so its sender is told if it will never be seen whole. */
static void report_dropped(struct display *display, const struct screen *screen, const char *reason)
{
	if (screen_is_unseen_alert(screen) && screen->rules.owner != OWNER_GREETING)
		events_emit(display->events, EVENT_DROPPED, display->config->name,
			    moment_now().wall,
			    json_pack("{s:s, s:s, s:s}", "screen", screen->name, "text",
				      screen->content->text, "reason", reason));
}

void display_note_removal(void *data, const struct screen *screen, bool expired)
{
	struct display *display = data;

	report_dropped(display, screen, expired ? "covered" : "removed");
	if (screen_is_saved(screen))
		events_note_change(display->events, display->config->name, screen->name);
}

void display_note_miss(void *display, const struct screen *screen)
{
	report_dropped(display, screen, "dark");
}

void display_abandon_alerts(struct display *display)
{
	for (size_t i = 0; i < display->screens.count; i++) {
		struct screen *screen = display->screens.items[i];

		if (!screen_is_saved(screen))
			report_dropped(display, screen, "stopped");
	}
	display->screens.on_removal = NULL;
}

static void remove_greeting(struct screens *screens, const struct screen *kept, uint64_t now)
{
	for (size_t i = screens->count; i-- > 0;) {
		struct screen *screen = screens->items[i];

		/* One that will go by itself is not cut short by the config's first readings. */
		if (screen->rules.owner == OWNER_GREETING && screen != kept &&
		    (kept->rules.owner == OWNER_CLIENT || !screen->rules.ttl))
			screens_remove(screens, screen, now);
	}
}

static bool is_same_content(const struct content *a, const struct content *b)
{
	return a->kind == b->kind && !a->ends && json_equal(a->args, b->args);
}

/* A value that can go stale returns as dashes, but with its label. A countdown still ends. */
static bool would_return_alike(const struct content *a, const struct content *b)
{
	return a->kind == b->kind && !a->ends &&
	       strcmp(args_get_text(a->args, "label", ""), args_get_text(b->args, "label", "")) ==
		       0;
}

static bool changes_saved_state(const struct screen *old, const struct screen_rules *rules,
				const struct content *content, bool unchanged)
{
	bool was_saved = old && screen_is_saved(old);

	if (rules->ttl || rules->owner != OWNER_CLIENT)
		return was_saved;
	if (!was_saved || !screen_rules_equal(&old->rules, rules))
		return true;
	return rules->stale_after ? !would_return_alike(old->content, content) : !unchanged;
}

static bool refuse_for_room(const struct drawing *drawing, struct refusal *refusal)
{
	if (drawing->rules.is_alert)
		return refuse(refusal, REFUSAL_LIMIT, "the display has %d alerts already",
			      ALERTS_MAX);
	return refuse(refusal, REFUSAL_LIMIT,
		      "screen %s is one too many: a display holds at most %d screens",
		      drawing->screen, SCREENS_MAX);
}

/* Takes the content, unless there is no room for it. */
static bool put(struct display *display, const struct drawing *drawing, struct content *content,
		struct moment now)
{
	struct screens *screens = &display->screens;
	struct screen *old = screens_find(screens, drawing->screen);
	bool unchanged = old && is_same_content(old->content, content);
	bool is_configured = drawing->rules.owner == OWNER_CONFIG;
	/* A source cannot try again, so with a full queue its alert replaces the one before. */
	bool may_queue =
		is_configured ? screens_can_queue_configured(screens) : drawing->is_unnamed;
	bool queues = old && !unchanged && may_queue && drawing->rules.is_alert &&
		      old->rules.owner == drawing->rules.owner && screen_is_unseen_alert(old);

	if (!screens_have_room(screens, queues && !is_configured ? NULL : drawing->screen,
			       &drawing->rules))
		return false;
	if (changes_saved_state(old, &drawing->rules, content, unchanged))
		events_note_change(display->events, display->config->name, drawing->screen);

	if (unchanged)
		countdown_inherit(content, old->content);
	else if (queues)
		screens_set_aside(screens, old);
	else if (old)
		report_dropped(display, old, "replaced");
	screens_put(screens, drawing->screen, &drawing->rules, content, !unchanged, now.steady);

	struct screen *screen = screens_find(screens, drawing->screen);

	if (!unchanged)
		screen_set_date(screen, drawing->restored_from ? drawing->restored_from : now.wall,
				drawing->restored_from);
	screen_set_about(screens, screen, drawing->about);
	remove_greeting(screens, screen, now.steady);
	return true;
}

bool display_draw(struct display *display, const struct drawing *drawing, struct refusal *refusal)
{
	const struct screen *old = screens_find(&display->screens, drawing->screen);
	struct moment now = moment_now();
	struct draft draft = { display->config,
			       now,
			       old ? old->content : NULL,
			       refusal,
			       display_get_view(display, old, now),
			       drawing->rules.owner == OWNER_CONFIG };

	if (old && old->rules.owner == OWNER_CONFIG && drawing->rules.owner != OWNER_CONFIG)
		return refuse(refusal, REFUSAL_UNSUPPORTED,
			      "screen %s belongs to the config: name another screen", old->name);

	struct content *content = content_new(drawing->kind, drawing->args, &draft);

	if (!content)
		return false;
	if (!put(display, drawing, content, now)) {
		content_free(content);
		return refuse_for_room(drawing, refusal);
	}

	display_update(display);
	return true;
}

void display_remove(struct display *display, const char *name)
{
	struct screen *screen = screens_find(&display->screens, name);

	if (screen)
		screens_remove(&display->screens, screen, tm16_clock_now());
	display_update(display);
}

void display_clear(struct display *display)
{
	struct screens *screens = &display->screens;

	for (size_t i = screens->count; i-- > 0;) {
		if (screens->items[i]->rules.owner != OWNER_CONFIG)
			screens_remove(screens, screens->items[i], tm16_clock_now());
	}
	display_update(display);
}

void display_move_last(struct display *display, const char *name)
{
	struct screen *screen = screens_find(&display->screens, name);

	if (screen)
		screens_move_last(&display->screens, screen);
}

void display_skip(struct display *display)
{
	if (display->screens.shown)
		report_dropped(display, display->screens.shown, "removed");
	screens_skip(&display->screens, tm16_clock_now());
	display_update(display);
}

static void remake_screen(struct display *display, struct screen *screen)
{
	const struct content *old = screen->content;
	struct refusal refusal;
	struct draft draft = { display->config, moment_now(), NULL, &refusal,
			       .is_configured = screen->rules.owner == OWNER_CONFIG };
	struct content *content = content_new(old->kind, old->args, &draft);

	if (content) {
		countdown_inherit(content, old);
		screens_replace_content(screen, content, draft.now.steady);
		return;
	}

	log_warning("display %s: screen %s no longer fits, and is removed: %s",
		    display->config->name, screen->name, refusal.message);
	screens_remove(&display->screens, screen, draft.now.steady);
}

void display_remake_screens(struct display *display)
{
	screens_set_default_stale(&display->screens, display->config->stale_after);
	for (size_t i = display->screens.count; i-- > 0;)
		remake_screen(display, display->screens.items[i]);
}
