#include <strings.h>

#include "auto/feed.h"
#include "auto/feeds.h"
#include "auto/show.h"

static void hear(void *data, const char *topic, const struct buffer *payload, bool retained)
{
	const struct feeds *feeds = data;

	for (struct feed *feed = feeds->first; feed; feed = feed->next)
		feed_hear(feed, topic, payload, retained);
}

static bool has_same_place(const struct named_section *a, const struct named_section *b)
{
	return a->kind == b->kind && strcasecmp(a->name, b->name) == 0 &&
	       strcasecmp(a->display->name, b->display->name) == 0;
}

/* Takes the feed that had this plan's place out of the old ones. */
static struct feed *take_predecessor(struct feed **old, const struct plan *plan)
{
	while (*old && !has_same_place((*old)->plan.named, plan->named))
		old = &(*old)->next;

	struct feed *feed = *old;

	if (feed)
		*old = feed->next;
	return feed;
}

static void retire(struct feed **retired, struct feed *feed)
{
	feed->next = *retired;
	*retired = feed;
}

static void free_all(struct feed **list)
{
	for (struct feed *feed; (feed = *list); feed_free(feed))
		*list = feed->next;
}

static void learn_from(struct feeds *feeds, const struct feed *other)
{
	for (; other; other = other->next) {
		for (struct feed *feed = feeds->first; feed; feed = feed->next)
			feed_learn(feed, other);
	}
}

/* Frees room and names for the new config's screens. */
static void drop_leavers(struct feeds *feeds, const struct config *config, struct feed **retired)
{
	for (struct feed **at = &feeds->first, *feed; (feed = *at);) {
		const struct named_section *named = config->named;

		while (named && !has_same_place(named, feed->plan.named))
			named = named->next;
		if (named) {
			at = &feed->next;
			continue;
		}

		*at = feed->next;
		show_no_reading(feeds->ops, &feed->plan);
		show_nothing(feeds->ops, &feed->plan);
		retire(retired, feed);
	}
}

void feeds_apply(struct feeds *feeds, const struct config *config)
{
	struct topic_watch *watch = &feeds->ops->watch;
	struct config_error ignored;
	struct feed *retired = NULL;
	struct plan plan;

	drop_leavers(feeds, config, &retired);
	json_decref(watch->topics);
	*watch = (struct topic_watch){ json_object(), hear, feeds };
	config_error_init(&ignored, config->path);

	struct feed *old = feeds->first, **last = &feeds->first;

	*last = NULL;
	for (const struct named_section *named = config->named; named; named = named->next) {
		if (named->kind == SECTION_HOOK)
			continue;

		plan_read(&plan, named, config, &ignored);

		struct feed *before = take_predecessor(&old, &plan);

		*last = feed_follow(feeds->ops, feeds->loop, before, &plan);
		if (before && before != *last)
			retire(&retired, before);
		if (feed_is_topic(*last))
			json_object_set_new(watch->topics, plan.argument, json_null());
		if (named->kind == SECTION_SCREEN)
			display_move_last(displays_find(feeds->ops->displays, named->display->name),
					  named->name);
		last = &(*last)->next;
	}

	learn_from(feeds, feeds->first);
	learn_from(feeds, retired);
	free_all(&retired);
}

void feeds_stop(struct feeds *feeds)
{
	free_all(&feeds->first);
	json_decref(feeds->ops->watch.topics);
	feeds->ops->watch = (struct topic_watch){ 0 };
}
