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

/* Frees room and names for the new config's screens. */
static void drop_leavers(struct feeds *feeds, const struct config *config)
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
		feed_free(feed);
	}
}

void feeds_apply(struct feeds *feeds, const struct config *config)
{
	struct topic_watch *watch = &feeds->ops->watch;
	struct config_error ignored;
	struct plan plan;

	drop_leavers(feeds, config);
	json_decref(watch->topics);
	*watch = (struct topic_watch){ json_object(), hear, feeds };
	config_error_init(&ignored, config->path);

	struct feed *old = feeds->first, **last = &feeds->first;

	*last = NULL;
	for (const struct named_section *named = config->named; named; named = named->next) {
		if (named->kind == SECTION_HOOK)
			continue;

		plan_read(&plan, named, config, &ignored);
		*last = feed_follow(feeds->ops, feeds->loop, take_predecessor(&old, &plan), &plan);
		if (feed_is_topic(*last))
			json_object_set_new(watch->topics, plan.argument, json_null());
		if (named->kind == SECTION_SCREEN)
			display_move_last(displays_find(feeds->ops->displays, named->display->name),
					  named->name);
		last = &(*last)->next;
	}
}

void feeds_stop(struct feeds *feeds)
{
	for (struct feed *feed; (feed = feeds->first); feed_free(feed))
		feeds->first = feed->next;

	json_decref(feeds->ops->watch.topics);
	feeds->ops->watch = (struct topic_watch){ 0 };
}
