#include <string.h>
#include <strings.h>

#include "screen/screens-private.h"

struct screen *screens_find(const struct screens *screens, const char *name)
{
	for (size_t i = 0; i < screens->count; i++) {
		if (strcasecmp(screens->items[i]->name, name) == 0)
			return screens->items[i];
	}
	return NULL;
}

static size_t index_of(const struct screens *screens, const struct screen *screen)
{
	size_t index = 0;

	while (screens->items[index] != screen)
		index++;
	return index;
}

struct screen *screens_get_successor(const struct screens *screens, const struct screen *screen)
{
	size_t index = index_of(screens, screen);

	do
		index = index + 1 < screens->count ? index + 1 : 0;
	while (screens->items[index]->rules.priority != screen->rules.priority);
	return screens->items[index];
}

/* The value must be seen before it goes or turns stale. An unseen alert waits for that anyway. */
static void fit_label(struct screen *screen, uint64_t now)
{
	uint64_t end = min_u64(screen_time_after(screen, screen->rules.ttl),
			       screen_time_after(screen, screen->rules.stale_after));

	if (end != NEVER && end > now && !screen_is_unseen_alert(screen))
		head_start_fit_label(&screen->head_start, now - screen->started_at, end - now);
}

static void start_over(struct screen *screen, uint64_t now)
{
	screen->started_at = now;
	screen->head_start = (struct head_start){ 0 };
}

void screens_show(struct screens *screens, struct screen *screen, uint64_t now)
{
	if (screen == screens->shown)
		return;

	if (screens->shown) {
		/* One that only passes through the view is not the one to go back to. */
		if (now != screens->turn_began_at)
			screens->shown->left_at = now;
		if (screens->shown->progress == PROGRESS_BEGUN)
			screens->shown->progress = PROGRESS_WAITING;
	}
	if (screen) {
		start_over(screen, now);
		if (screen->progress == PROGRESS_WAITING)
			screen->progress = PROGRESS_BEGUN;
		fit_label(screen, now);
	}
	screens->shown = screen;
	screens->turn_began_at = now;
	screens->version++;
}

bool screen_rules_equal(const struct screen_rules *a, const struct screen_rules *b)
{
	return a->priority == b->priority && a->dwell == b->dwell && a->ttl == b->ttl &&
	       a->stale_after == b->stale_after && a->has_default_stale == b->has_default_stale;
}

/* Only what is in view has a place to go on from. An alert that has been seen starts anew. */
static struct head_start take_over(const struct screens *screens, const struct screen *screen,
				   struct content *content, uint64_t now)
{
	if (screen != screens->shown || screen->stale)
		return (struct head_start){ 0 };

	struct view view = screen_get_view(screen, screens->wiring, (struct moment){ now });
	struct head_start head_start = content_take_over(content, screen->content, &view);

	if (screen->rules.is_alert && screen->progress == PROGRESS_SEEN)
		head_start.motion = 0;
	return head_start;
}

static bool share_room(const struct screen_rules *a, const struct screen_rules *b)
{
	return a->owner == b->owner && (a->owner != OWNER_CLIENT || a->is_alert == b->is_alert);
}

static bool is_queued_configured(const struct screen *screen)
{
	return screen->rules.owner == OWNER_CONFIG && screen->is_set_aside;
}

bool screens_can_queue_configured(const struct screens *screens)
{
	size_t queued = 0;

	for (size_t i = 0; i < screens->count; i++)
		queued += is_queued_configured(screens->items[i]);
	return queued < ALERTS_MAX;
}

_Static_assert(ALERTS_MAX == SCREENS_MAX, "all rooms are taken to be of one size");

bool screens_have_room(const struct screens *screens, const char *name,
		       const struct screen_rules *rules)
{
	const struct screen *replaced = name ? screens_find(screens, name) : NULL;
	size_t most = rules->owner == OWNER_GREETING ? 1 : SCREENS_MAX;
	size_t others = 0;

	for (size_t i = 0; i < screens->count; i++)
		others += screens->items[i] != replaced &&
			  !is_queued_configured(screens->items[i]) &&
			  share_room(&screens->items[i]->rules, rules);
	return others < most;
}

bool screens_put(struct screens *screens, const char *name, const struct screen_rules *rules,
		 struct content *content, bool restart, uint64_t now)
{
	struct screen *screen = screens_find(screens, name);
	bool is_new = !screen;

	if (!screens_have_room(screens, name, rules))
		return false;
	if (is_new) {
		screen = screens->slots;
		while (screen->content)
			screen++;
		screens->items[screens->count++] = screen;
		tm16_format(screen->name, sizeof(screen->name), "%s", name);
		restart = true;
	}

	if (restart || screen->stale) {
		screen->head_start = take_over(screens, screen, content, now);
		screen->started_at = now;
		screen->stale = false;
		/* An alert that is replaced again and again must not keep the others waiting. */
		if (!screen_is_unseen_alert(screen) ||
		    (screen == screens->shown && now >= screens->turn_began_at + GLANCE_NS))
			screen->ticket = ++screens->tickets;
		screen->progress = screen == screens->shown ? PROGRESS_BEGUN : PROGRESS_WAITING;
		screens->version++;
	}
	screens->version += !screen_rules_equal(&screen->rules, rules);

	content_free(screen->content);
	screen->content = content;
	screen->rules = *rules;
	screen->written_at = now;
	screen->is_set_aside = screen->is_restored = false;
	fit_label(screen, now);

	/* Someone who sends a first text to a panel that runs by itself wants to see it now. */
	if (is_new && rules->owner == OWNER_CLIENT && screens->shown &&
	    screens->shown->rules.owner == OWNER_CONFIG &&
	    screens->shown->rules.priority == rules->priority)
		screens_show(screens, screen, now);
	return true;
}

void screen_set_date(struct screen *screen, uint64_t wall, bool is_restored)
{
	screen->changed_on = wall;
	screen->is_restored = is_restored;
	/* No clock can be trusted to tell how long the power was off. */
	screen->stale = is_restored && screen->rules.stale_after;
}

void screen_set_about(struct screens *screens, struct screen *screen, json_t *about)
{
	screens->version += about != screen->about && !json_equal(about, screen->about);
	json_incref(about);
	json_decref(screen->about);
	screen->about = about;
}

void screens_set_default_stale(struct screens *screens, uint64_t stale_after)
{
	for (size_t i = 0; i < screens->count; i++) {
		if (screens->items[i]->rules.has_default_stale)
			screens->items[i]->rules.stale_after = stale_after;
	}
}

void screens_set_dark(struct screens *screens, bool is_dark, uint64_t now)
{
	if (screens->is_dark && !is_dark && screens->shown &&
	    screen_is_unseen_alert(screens->shown))
		start_over(screens->shown, now);
	screens->is_dark = is_dark;
}

void screens_move_last(struct screens *screens, struct screen *screen)
{
	for (size_t i = index_of(screens, screen); i + 1 < screens->count; i++)
		screens->items[i] = screens->items[i + 1];
	screens->items[screens->count - 1] = screen;
}

bool screen_is_unseen_alert(const struct screen *screen)
{
	return screen->rules.is_alert && screen->progress != PROGRESS_SEEN;
}

bool screen_is_saved(const struct screen *screen)
{
	return screen->rules.owner == OWNER_CLIENT && !screen->rules.ttl && !screen->is_set_aside;
}

void screens_replace_content(struct screen *screen, struct content *content, uint64_t now)
{
	/* At another pace, an alert's time in view no longer says how much of it was seen. */
	if (screen_is_unseen_alert(screen) && content->pass != screen->content->pass)
		start_over(screen, now);
	content_free(screen->content);
	screen->content = content;
}

void screens_set_aside(struct screens *screens, struct screen *alert)
{
	char name[TM16_NAME_SIZE];
	unsigned number = 0;

	do
		tm16_format(name, sizeof(name), "%.*s-%u", (int)(sizeof(name) - sizeof("-999")),
			    alert->name, ++number);
	while (screens_find(screens, name));

	memcpy(alert->name, name, sizeof(name));
	alert->is_set_aside = true;
}

void screens_skip(struct screens *screens, uint64_t now)
{
	if (!screens->shown)
		return;

	screens->shown->progress = PROGRESS_SEEN;
	screens_show(screens, screens_get_successor(screens, screens->shown), now);
}

void screens_drop(struct screens *screens, struct screen *screen, bool expired, uint64_t now)
{
	struct screen *next = screens_get_successor(screens, screen);

	if (screens->on_removal)
		screens->on_removal(screens->data, screen, expired);
	if (screens->shown == screen)
		screens_show(screens, next == screen ? NULL : next, now);

	screens_move_last(screens, screen);
	screens->count--;
	screens->version++;
	content_free(screen->content);
	json_decref(screen->about);
	*screen = (struct screen){ 0 };
}

void screens_remove(struct screens *screens, struct screen *screen, uint64_t now)
{
	screens_drop(screens, screen, false, now);
}

void screens_clear(struct screens *screens)
{
	while (screens->count)
		screens_remove(screens, screens->items[0], 0);
}

struct view screen_get_view(const struct screen *screen, const struct tm16_wiring *wiring,
			    struct moment now)
{
	if (!screen)
		return (struct view){ wiring, now };
	return (struct view){ wiring, now, now.steady - screen->started_at, screen->head_start,
			      screen->stale };
}
