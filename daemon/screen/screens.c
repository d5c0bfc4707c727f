#include <string.h>
#include <strings.h>

#include "screen/screens.h"

/* What an alert that does not scroll must get, unless its ttl is less. */
#define GLANCE_NS NS_PER_S
/* How long past its ttl an alert waits for a passing cover to go. */
#define PATIENCE_NS (60 * NS_PER_S)
#define SET_ASIDE_MAX 4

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

static unsigned top_priority(const struct screens *screens)
{
	unsigned top = 0;

	for (size_t i = 0; i < screens->count; i++)
		top = (unsigned)max_u64(top, screens->items[i]->rules.priority);
	return top;
}

/* The next of the same priority, which is the screen itself if it has no equal. */
static struct screen *successor(const struct screens *screens, const struct screen *screen)
{
	size_t index = index_of(screens, screen);

	do
		index = index + 1 < screens->count ? index + 1 : 0;
	while (screens->items[index]->rules.priority != screen->rules.priority);
	return screens->items[index];
}

static void show(struct screens *screens, struct screen *screen, uint64_t now)
{
	if (screen == screens->shown)
		return;

	if (screens->shown)
		screens->shown->left_at = now;
	if (screen) {
		screen->started_at = now;
		screen->head_start = (struct head_start){ 0 };
		if (screen->progress == PROGRESS_WAITING)
			screen->progress = PROGRESS_BEGUN;
	}
	screens->shown = screen;
	screens->turn_began_at = now;
	screens->version++;
}

static bool are_same_rules(const struct screen_rules *a, const struct screen_rules *b)
{
	return a->priority == b->priority && a->dwell == b->dwell && a->ttl == b->ttl &&
	       a->stale_after == b->stale_after;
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

bool screens_put(struct screens *screens, const char *name, const struct screen_rules *rules,
		 struct content *content, bool restart, uint64_t now)
{
	struct screen *screen = screens_find(screens, name);

	if (!screen && screens->count == SCREENS_MAX)
		return false;
	if (!screen) {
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
		screen->progress = screen == screens->shown ? PROGRESS_BEGUN : PROGRESS_WAITING;
		screens->version++;
	}
	screens->version += !are_same_rules(&screen->rules, rules);

	screens_replace_content(screen, content);
	screen->rules = *rules;
	screen->written_at = now;
	return true;
}

void screens_make_stale(struct screens *screens)
{
	for (size_t i = 0; i < screens->count; i++)
		screens->items[i]->stale = screens->items[i]->rules.stale_after;
}

void screens_replace_content(struct screen *screen, struct content *content)
{
	content_free(screen->content);
	screen->content = content;
}

void screens_set_aside(struct screens *screens, struct screen *alert)
{
	char name[TM16_NAME_SIZE];

	for (unsigned n = 1; n <= SET_ASIDE_MAX && screens->count < SCREENS_MAX; n++) {
		tm16_format(name, sizeof(name), "%s-%u", alert->name, n);
		if (!screens_find(screens, name)) {
			memcpy(alert->name, name, sizeof(name));
			return;
		}
	}
}

void screens_skip(struct screens *screens, uint64_t now)
{
	if (screens->shown)
		show(screens, successor(screens, screens->shown), now);
}

void screens_remove(struct screens *screens, struct screen *screen, uint64_t now)
{
	size_t index = index_of(screens, screen);

	if (screens->shown == screen)
		screens_skip(screens, now);
	if (screens->shown == screen)
		show(screens, NULL, now);

	for (screens->count--; index < screens->count; index++)
		screens->items[index] = screens->items[index + 1];
	screens->version++;
	content_free(screen->content);
	*screen = (struct screen){ 0 };
}

void screens_clear(struct screens *screens)
{
	while (screens->count)
		screens_remove(screens, screens->items[0], 0);
}

static uint64_t after_write(const struct screen *screen, uint64_t duration)
{
	return duration ? screen->written_at + duration : NEVER;
}

static uint64_t seen_at(const struct screen *screen)
{
	uint64_t glance = min_u64(screen->rules.ttl ? screen->rules.ttl : NEVER, GLANCE_NS);

	return screen->started_at + max_u64(screen->content->pass, glance);
}

static bool is_unseen_alert(const struct screen *screen)
{
	return screen->rules.is_alert && screen->progress != PROGRESS_SEEN;
}

static uint64_t expires_at(const struct screens *screens, const struct screen *screen)
{
	uint64_t due = after_write(screen, screen->rules.ttl), until = NEVER;

	if (!is_unseen_alert(screen) || due == NEVER)
		return due;

	for (size_t i = 0; i < screens->count; i++) {
		const struct screen_rules *other = &screens->items[i]->rules;

		if (other->priority > screen->rules.priority)
			until = min_u64(until, other->ttl ? due + PATIENCE_NS : due);
	}
	return until;
}

/* Higher screens go first, since whether a lower one may stay depends on them. */
static void remove_expired(struct screens *screens, uint64_t now)
{
	for (unsigned priority = top_priority(screens) + 1; priority-- > 0;) {
		for (size_t i = screens->count; i-- > 0;) {
			struct screen *screen = screens->items[i];

			if (screen->rules.priority == priority &&
			    now >= expires_at(screens, screen))
				screens_remove(screens, screen, now);
		}
	}
}

/* A new alert does not wait for the turn of an equal, unless that is an unseen alert too. */
static struct screen *find_intruder(const struct screens *screens)
{
	for (size_t i = 0; i < screens->count && !is_unseen_alert(screens->shown); i++) {
		struct screen *screen = screens->items[i];

		if (is_unseen_alert(screen) && screen->progress == PROGRESS_WAITING &&
		    screen->rules.priority == screens->shown->rules.priority)
			return screen;
	}
	return NULL;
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

	if (!screen || successor(screens, screen) == screen)
		return NEVER;

	uint64_t pass = screen->stale ? 0 : screen->content->pass;

	if (screen->rules.is_alert)
		pass = seen_at(screen) - screen->started_at;
	return screens->turn_began_at + max_u64(screen->rules.dwell, pass);
}

static uint64_t sooner(uint64_t next, uint64_t time, uint64_t now)
{
	return time > now ? min_u64(next, time) : next;
}

uint64_t screens_advance(struct screens *screens, uint64_t now)
{
	if (screens->shown && now >= seen_at(screens->shown))
		screens->shown->progress = PROGRESS_SEEN;
	remove_expired(screens, now);

	unsigned top = top_priority(screens);
	uint64_t next = NEVER;

	for (size_t i = 0; i < screens->count; i++) {
		struct screen *screen = screens->items[i];
		uint64_t stale_at = after_write(screen, screen->rules.stale_after);

		if (now >= stale_at && !screen->stale) {
			screen->stale = true;
			screens->version++;
		}
		next = sooner(next, screen->stale ? NEVER : stale_at, now);
		next = sooner(next, expires_at(screens, screen), now);
	}

	if (!screens->shown || screens->shown->rules.priority != top)
		show(screens, most_recent(screens, top), now);
	else if (now >= turn_ends_at(screens))
		screens_skip(screens, now);

	struct screen *intruder = screens->shown ? find_intruder(screens) : NULL;

	if (intruder)
		show(screens, intruder, now);
	if (screens->shown && is_unseen_alert(screens->shown))
		next = sooner(next, seen_at(screens->shown), now);
	return min_u64(next, turn_ends_at(screens));
}

struct view screen_get_view(const struct screen *screen, const struct tm16_wiring *wiring,
			    struct moment now)
{
	if (!screen)
		return (struct view){ wiring, now };
	return (struct view){ wiring, now, now.steady - screen->started_at, screen->head_start,
			      screen->stale };
}
