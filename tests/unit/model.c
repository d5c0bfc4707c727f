/* The rules. */
#include <string.h>

#include "model.h"
#include "unit.h"

#define ROOM 32

struct model model;

void model_expect(bool condition, const char *what)
{
	if (!condition)
		fail_msg("seed %u, at %.3f s, with \"%s\" in view: not so: %s", model.seed,
			 seconds_from_ns(stage_now.steady), model.viewed, what);
}

void model_count(const char *what)
{
	json_put(model.tally, what,
		 json_integer(json_integer_value(json_object_get(model.tally, what)) + 1));
}

struct entry *model_find(const char *name)
{
	for (size_t i = 0; i < model.count; i++) {
		if (strcmp(model.entries[i].write.name, name) == 0)
			return &model.entries[i];
	}
	return NULL;
}

bool model_is_stale(const struct entry *entry)
{
	return entry->write.stale && !entry->is_owed &&
	       (entry->is_restored || stage_now.steady >= entry->written_at + entry->write.stale);
}

uint64_t model_get_pass(const struct entry *entry)
{
	size_t length = strlen(entry->write.text);

	if (length <= STAGE_DIGITS)
		return 0;
	return (length - STAGE_DIGITS + 1) * STAGE_STEP_NS + 2 * STAGE_PAUSE_NS;
}

static void tell(struct entry *entry, const char *reason)
{
	if (!entry->is_owed)
		return;

	json_array_append_new(
		model.due, json_sprintf("%s %s %s", entry->write.name, entry->write.text, reason));
	entry->is_owed = false;
	model_count(reason);
}

void model_remove(struct entry *entry, const char *reason)
{
	if (!entry)
		return;

	tell(entry, reason);
	if (entry == model_find(model.viewed))
		model.viewed[0] = '\0';
	model.count--;
	memmove(entry, entry + 1, (size_t)(model.entries + model.count - entry) * sizeof(*entry));
}

static void set_aside(struct entry *entry)
{
	char name[TM16_NAME_SIZE];

	for (unsigned number = 1; number == 1 || model_find(name); number++)
		tm16_format(name, sizeof(name), "notify-%u", number);
	if (entry == model_find(model.viewed))
		memcpy(model.viewed, name, sizeof(name));
	memcpy(entry->write.name, name, sizeof(name));
	entry->is_set_aside = true;
	model_count("queued");
}

bool model_write(const struct write *write)
{
	struct entry *entry = model_find(write->name);
	bool repeats = entry && !write->countdown && entry->write.is_alert == write->is_alert &&
		       strcmp(entry->write.text, write->text) == 0;
	bool queues = entry && entry->is_owed && write->is_unnamed && !repeats;
	size_t others = 0;

	for (const struct entry *at = model.entries; at < model.entries + model.count; at++)
		others += at->write.is_alert == write->is_alert && (queues || at != entry);
	if (others == ROOM) {
		model_count(write->is_alert ? "no room for an alert" : "no room for a screen");
		return false;
	}

	if (queues)
		set_aside(entry);
	if (queues || !entry) {
		entry = &model.entries[model.count++];
		*entry = (struct entry){ 0 };
	}

	if (!repeats || model_is_stale(entry)) {
		/* A replacement takes the place in the queue too, for its first second in view. */
		if (!entry->is_owed || (entry == model_find(model.viewed) &&
					stage_now.steady >= model.turn_since + NS_PER_S))
			entry->arrival = ++model.arrivals;
		tell(entry, "replaced");
		entry->is_owed = write->is_alert;
		if (strcmp(model.viewed, write->name) == 0) {
			model.text_since = stage_now.steady;
			model.windows = 0;
		}
	}

	entry->write = *write;
	entry->written_at = entry->touched_at = stage_now.steady;
	entry->ends_at = stage_now.steady + write->countdown;
	entry->is_set_aside = entry->is_restored = entry->has_rung = false;
	return true;
}

void model_skip(void)
{
	struct entry *entry = model_find(model.viewed);

	if (entry)
		tell(entry, "removed");
	model.skipped_at = stage_now.steady;
}

void model_stop(void)
{
	for (size_t i = model.count; i-- > 0;) {
		if (model.entries[i].write.ttl || model.entries[i].is_set_aside)
			model_remove(&model.entries[i], "stopped");
	}
	model.viewed[0] = '\0';
}

void model_start(struct moment stopped_at)
{
	uint64_t down = stage_now.wall - min_u64(stage_now.wall, stopped_at.wall);

	for (struct entry *entry = model.entries; entry < model.entries + model.count; entry++) {
		uint64_t left = entry->ends_at - min_u64(entry->ends_at, stopped_at.steady);

		if (left)
			model_count(down ? "countdown, clock ahead" : "countdown, clock behind");
		entry->ends_at = stage_now.steady + left - min_u64(left, down);
		entry->touched_at = stage_now.steady;
		entry->is_restored = true;
		entry->is_owed = entry->write.is_alert;
		entry->arrival = ++model.arrivals;
	}
	model.rang_at = model.viewed_priority = 0;
}

static bool is_over(const struct entry *entry)
{
	uint64_t end = entry->written_at + entry->write.ttl;

	if (entry->is_set_aside && !entry->is_owed)
		return true;
	if (!entry->write.ttl || stage_now.steady < end)
		return false;

	for (size_t i = 0; i < model.count; i++) {
		const struct write *cover = &model.entries[i].write;

		if (cover->priority > entry->write.priority &&
		    (!cover->ttl || stage_now.steady >= end + MINUTES(1)))
			return true;
	}
	return !entry->is_owed;
}

static void note_if_seen(struct entry *entry)
{
	uint64_t pass = model_get_pass(entry), ttl = entry->write.ttl;
	uint64_t glance = ttl && ttl < NS_PER_S ? ttl : NS_PER_S;
	size_t windows = strlen(entry->write.text) - STAGE_DIGITS + 1;

	if (stage_now.steady - model.text_since < (pass ? pass : glance))
		return;

	expect(model.windows == (1U << windows) - 1);
	entry->is_owed = false;
	model_count(pass ? "scrolled through" : "stood");
}

void model_advance(void)
{
	struct entry *viewed = model_find(model.viewed), *over;

	if (viewed)
		viewed->touched_at = stage_now.steady;
	if (viewed && viewed->is_owed)
		note_if_seen(viewed);

	/* What goes covers nothing, so the highest goes first. */
	do {
		over = NULL;
		for (struct entry *at = model.entries; at < model.entries + model.count; at++) {
			if ((!over || at->write.priority > over->write.priority) && is_over(at))
				over = at;
		}
		model_remove(over, "covered");
	} while (over);
}
