/* Holds what the daemon draws and sends against the model. */
#include <stdlib.h>
#include <string.h>

#include "model.h"

/* A countdown is saved to the millisecond, so each restart may take one. */
#define SLACK_NS (20 * NS_PER_MS)

static void take_dropped(const json_t *event)
{
	json_t *told =
		json_sprintf("%s %s %s", args_get_text(event, "screen", ""),
			     args_get_text(event, "text", ""), args_get_text(event, "reason", ""));
	size_t index = 0;

	while (index < json_array_size(model.due) &&
	       !json_equal(told, json_array_get(model.due, index)))
		index++;
	model_expect(json_array_remove(model.due, index) == 0, json_string_value(told));
	json_decref(told);
}

static void take_countdown(const json_t *event)
{
	struct entry *entry = must(model_find(args_get_text(event, "screen", "")));

	expect(entry->write.countdown && !entry->has_rung);
	expect(stage_now.steady + SLACK_NS >= entry->ends_at);
	entry->has_rung = true;
	model.rang_at = stage_now.steady;
	model_count("rang");
}

void model_check_events(void)
{
	for (const struct event *event; (event = subscription_next(&model.subscription));) {
		json_t *fields = json_loads(event->json, 0, NULL);

		expect(event->type == EVENT_DROPPED || event->type == EVENT_COUNTDOWN);
		if (event->type == EVENT_DROPPED)
			take_dropped(fields);
		else
			take_countdown(fields);
		json_decref(fields);
	}
	expect(json_array_size(model.due) == 0);
}

/* Segment a is bit 0, and each digit has two bytes. */
static bool shows(const struct picture *picture, const char *window)
{
	static const char letters[] = MODEL_LETTERS "-";
	static const uint8_t segments[] = { 0x76, 0x38, 0x73, 0x3e, 0x54, 0x50, 0x40 };

	for (size_t i = 0; i < STAGE_DIGITS; i++) {
		if (picture->ram[2 * i] != segments[strcspn(letters, (char[]){ window[i], 0 })])
			return false;
	}
	return true;
}

static void check_countdown(const struct entry *entry, const char *text)
{
	char *colon;
	uint64_t minutes = strtoul(text, &colon, 10);
	uint64_t left = entry->ends_at - min_u64(entry->ends_at, stage_now.steady);

	expect(*colon == ':');

	uint64_t shown = MINUTES(minutes) + SECONDS(strtoul(colon + 1, NULL, 10));

	expect(shown + SLACK_NS >= left && shown < left + NS_PER_S + SLACK_NS);
}

static void check_picture(const struct entry *entry, const struct picture *picture)
{
	const char *text = entry->write.text;
	unsigned windows = 0;

	if (model_is_stale(entry)) {
		expect(shows(picture, "----"));
		model_count(entry->is_restored ? "returned as dashes" : "went stale");
	} else if (entry->write.countdown) {
		check_countdown(entry, picture->text);
	} else {
		for (size_t i = 0; i + STAGE_DIGITS <= strlen(text); i++)
			windows |= (unsigned)shows(picture, text + i) << i;
		expect(windows != 0);
		model.windows |= windows;
	}
}

static uint64_t get_turn(const struct entry *entry)
{
	return max_u64(entry->write.dwell, model_is_stale(entry) ? 0 : model_get_pass(entry));
}

static void check_claim_to_view(const struct entry *entry)
{
	for (const struct entry *at = model.entries; at < model.entries + model.count; at++) {
		expect(at->write.priority <= entry->write.priority);
		if (at == entry || at->write.priority < entry->write.priority)
			continue;

		expect(!at->is_owed || (entry->is_owed && entry->arrival < at->arrival));
		expect(entry->is_owed || stage_now.steady < model.turn_since + get_turn(entry));
	}
}

/* Only an alert, a higher screen or a person may cut a turn short. */
static void check_change_of_view(const struct entry *before, const struct entry *entry)
{
	if (entry->is_owed || model.skipped_at == stage_now.steady)
		return;

	if (entry->write.priority < (before ? before->write.priority : model.viewed_priority)) {
		for (const struct entry *at = model.entries; at < model.entries + model.count; at++)
			expect(at->write.priority < entry->write.priority ||
			       at->touched_at <= entry->touched_at);
		model_count("uncovered");
	} else if (before && before->write.priority == entry->write.priority) {
		expect(stage_now.steady >= model.turn_since + get_turn(before));
		model_count("took turns");
	}
}

void model_check(void)
{
	const struct screens *screens = display_get_screens(stage_display());
	const struct picture *picture = &display_get_status(stage_display())->picture;

	model_advance();
	model_check_events();

	expect(screens->count == model.count);
	for (size_t i = 0; i < model.count; i++) {
		const struct entry *entry = &model.entries[i];

		expect(strcmp(screens->items[i]->name, entry->write.name) == 0);
		expect(screens->items[i]->is_restored == entry->is_restored);
		expect(!entry->write.countdown || entry->has_rung ||
		       stage_now.steady < entry->ends_at + SLACK_NS);
	}

	if (!screens->shown) {
		expect(!model.count &&
		       !memcmp(picture->ram, (uint8_t[TM16_RAM_MAX]){ 0 }, TM16_RAM_MAX));
		return;
	}

	const struct entry *shown = must(model_find(screens->shown->name));

	if (shown != model_find(model.viewed)) {
		check_change_of_view(model_find(model.viewed), shown);
		memcpy(model.viewed, screens->shown->name, sizeof(model.viewed));
		model.turn_since = model.text_since = stage_now.steady;
		model.windows = 0;
	}
	model.viewed_priority = shown->write.priority;
	check_claim_to_view(shown);
	check_picture(shown, picture);
}
