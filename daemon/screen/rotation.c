/* What time does to the screens: turns end, alerts get seen, values go stale or expire. */
#include "screen/screens-private.h"

/* How long past its ttl an alert waits for a passing cover to go. */
#define PATIENCE_NS (60 * NS_PER_S)

static unsigned top_priority(const struct screens *screens)
{
	unsigned top = 0;

	for (size_t i = 0; i < screens->count; i++)
		top = (unsigned)max_u64(top, screens->items[i]->rules.priority);
	return top;
}

static uint64_t seen_at(const struct screen *screen)
{
	uint64_t glance = min_u64(screen->rules.ttl ? screen->rules.ttl : NEVER, GLANCE_NS);

	return screen->started_at + screen->content->intro + max_u64(screen->content->pass, glance);
}

static uint64_t expires_at(const struct screens *screens, const struct screen *screen)
{
	uint64_t due = screen_time_after(screen, screen->rules.ttl), until = NEVER;

	if (screen->is_set_aside && screen->progress == PROGRESS_SEEN)
		return 0;
	if (!screen_is_unseen_alert(screen) || due == NEVER)
		return due;

	for (size_t i = 0; i < screens->count; i++) {
		const struct screen_rules *other = &screens->items[i]->rules;

		if (other->priority > screen->rules.priority)
			until = min_u64(until, other->ttl ? due + PATIENCE_NS : due);
	}
	return until;
}

/* The highest goes first, since whether a lower one may stay depends on it. */
static struct screen *find_expired(const struct screens *screens, uint64_t now)
{
	struct screen *highest = NULL;

	for (size_t i = 0; i < screens->count; i++) {
		struct screen *screen = screens->items[i];

		if ((!highest || screen->rules.priority >= highest->rules.priority) &&
		    now >= expires_at(screens, screen))
			highest = screen;
	}
	return highest;
}

static struct screen *first_unseen_alert(const struct screens *screens, unsigned priority)
{
	struct screen *first = NULL;

	for (size_t i = 0; i < screens->count; i++) {
		struct screen *screen = screens->items[i];

		if (screen_is_unseen_alert(screen) && screen->rules.priority == priority &&
		    (!first || screen->ticket < first->ticket))
			first = screen;
	}
	return first;
}

/* When a priority comes into view: the screen last written, or else the one that was cut off. */
static struct screen *most_recent(const struct screens *screens, unsigned priority)
{
	struct screen *best = NULL;
	uint64_t best_time = 0;

	for (size_t i = 0; i < screens->count; i++) {
		struct screen *screen = screens->items[i];
		uint64_t time = max_u64(screen->written_at, screen->left_at);

		if (screen->rules.priority == priority && (!best || time > best_time)) {
			best = screen;
			best_time = time;
		}
	}
	return best;
}

static uint64_t turn_ends_at(const struct screens *screens)
{
	const struct screen *screen = screens->shown;

	if (!screen || screens_get_successor(screens, screen) == screen)
		return NEVER;

	uint64_t pass = screen->stale ? 0 : screen->content->pass;

	/* A label must leave some of the turn to its value. */
	if (screen->content->intro)
		pass = screen->content->intro + max_u64(pass, GLANCE_NS);
	return screens->turn_began_at + max_u64(screen->rules.dwell, pass);
}

static uint64_t sooner(uint64_t next, uint64_t time, uint64_t now)
{
	return time > now ? min_u64(next, time) : next;
}

uint64_t screens_advance(struct screens *screens, uint64_t now)
{
	if (screens->shown && now >= seen_at(screens->shown)) {
		if (screens->is_dark && screens->on_miss)
			screens->on_miss(screens->data, screens->shown);
		screens->shown->progress = PROGRESS_SEEN;
	}
	for (struct screen *expired; (expired = find_expired(screens, now));)
		screens_drop(screens, expired, true, now);

	unsigned top = top_priority(screens);
	uint64_t next = NEVER;

	for (size_t i = 0; i < screens->count; i++) {
		struct screen *screen = screens->items[i];
		uint64_t stale_at = screen_is_unseen_alert(screen)
					    ? NEVER
					    : screen_time_after(screen, screen->rules.stale_after);

		if (now >= stale_at && !screen->stale) {
			screen->stale = true;
			screens->version++;
		}
		next = sooner(next, screen->stale ? NEVER : stale_at, now);
		next = sooner(next, expires_at(screens, screen), now);
	}

	struct screen *alert = first_unseen_alert(screens, top);

	if (alert) {
		screens_show(screens, alert, now);
		return min_u64(next, seen_at(alert));
	}

	if (!screens->shown || screens->shown->rules.priority != top)
		screens_show(screens, most_recent(screens, top), now);
	else if (now >= turn_ends_at(screens))
		screens_show(screens, screens_get_successor(screens, screens->shown), now);
	return min_u64(next, turn_ends_at(screens));
}
