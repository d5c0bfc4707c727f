/* The thorough way: lights half of the unknown LEDs at a time, until each one is found. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "identify/private.h"

/* Groups up to these sizes are not halved, but tried one LED at a time. */
#define SPARSE_GROUP 2
#define DENSE_GROUP 8

struct search {
	struct wizard *wizard;
	unsigned int grids, group_size;
	struct spot spots[MAX_GRIDS * MAX_SEGS];
};

struct spot *claim_segment(struct wizard *wizard, const char *text)
{
	struct findings *found = &wizard->found;
	char *end;
	unsigned long digit = strtoul(text, &end, 10);
	const char *rest = end + strspn(end, " ");
	int segment = parse_segment(segment_names(found->fourteen), &rest);

	if (digit < 1 || digit > found->digit_count || segment < 0 || *rest) {
		dialog_reject(
			&wizard->dialog,
			"Type a digit from 1 to %u and one segment from the drawing, as in 1a.",
			found->digit_count);
		return NULL;
	}

	struct spot *slot = &found->digits[digit - 1][segment];

	if (slot->grid) {
		dialog_reject(&wizard->dialog,
			      "By an earlier answer, %s is on GRID%u and SEG%u. Look again, or "
			      "type u to go back.",
			      text, slot->grid, slot->seg);
		return NULL;
	}
	return slot;
}

struct spot *claim_colon(struct wizard *wizard)
{
	struct findings *found = &wizard->found;

	if (found->digit_count < 2 || found->colon_count == MAX_COLON_LEDS) {
		dialog_reject(&wizard->dialog, "A panel can have one colon, of at most two LEDs, "
					       "between digits. Give this light another name.");
		return NULL;
	}
	return &found->colon[found->colon_count++];
}

void ask_colon_place(struct wizard *wizard, const struct pattern *pattern)
{
	struct findings *found = &wizard->found;

	if (found->colon_count && !found->colon_after)
		found->colon_after = dialog_ask_number(
			&wizard->dialog, pattern, "How many digits are to the left of the colon?",
			found->digit_count - 1, "");
}

struct spot *claim_led(struct wizard *wizard, const char *name)
{
	struct findings *found = &wizard->found;

	/* One letter is more likely a segment without its digit. */
	if (!tm16_name_is_valid(name) || !name[1] || word_is(name, "yes other all")) {
		dialog_reject(&wizard->dialog,
			      "A segment needs its digit, as in 1a. A name starts with a letter, "
			      "and has 2 to 31 ASCII letters, digits, '-' or '_'.");
		return NULL;
	}
	for (unsigned int i = 0; i < found->led_count; i++) {
		if (strcasecmp(found->leds[i].name, name) == 0) {
			dialog_reject(&wizard->dialog, "Another light is called %s already.", name);
			return NULL;
		}
	}
	if (found->led_count == MAX_LEDS) {
		dialog_reject(&wizard->dialog, "No more than %d lights can have names: type -.",
			      MAX_LEDS);
		return NULL;
	}
	memcpy(found->leds[found->led_count].name, name, strlen(name) + 1);
	return &found->leds[found->led_count++].spot;
}

static struct pattern pattern_of_range(const struct search *search, unsigned int from,
				       unsigned int to)
{
	struct pattern pattern = { search->grids };

	for (unsigned int i = from; i < to; i++)
		pattern_add(&pattern, search->spots[i]);
	return pattern;
}

/* Returns whether the bit lights anything. */
static bool ask_one(const struct search *search, unsigned int index)
{
	struct wizard *wizard = search->wizard;
	struct pattern pattern = pattern_of_range(search, index, index + 1);
	struct spot spot = search->spots[index];
	const struct answer *answer;

	dialog_say(&wizard->dialog, "\n%s", segment_names(wizard->found.fourteen)->drawing);
	while ((answer = dialog_ask(
			&wizard->dialog, &pattern,
			"What is lit? (digit and segment, such as 2a; colon; - for nothing;\n"
			"or a name for any other light)"))) {
		if (answer_is(answer, "- 0 n no none nothing"))
			break;

		struct spot *slot = isdigit((unsigned char)answer->text[0])
					    ? claim_segment(wizard, answer->text)
				    : answer_is(answer, "colon :")
					    ? claim_colon(wizard)
					    : claim_led(wizard, answer->text);

		if (slot) {
			*slot = spot;
			ask_colon_place(wizard, &pattern);
			return true;
		}
	}
	return false;
}

/* Returns whether anything was found. If `known_lit`, the caller has asked that already. */
static bool search_range(const struct search *search, unsigned int from, unsigned int to,
			 bool known_lit)
{
	struct dialog *dialog = &search->wizard->dialog;
	struct pattern pattern = pattern_of_range(search, from, to);
	unsigned int mark = dialog->used, middle = (from + to) / 2;
	bool found = false;

	if (to - from < 2)
		return to > from && ask_one(search, from);
	if (!known_lit && !dialog_confirm(dialog, &pattern, "Is anything lit at all? (y/n)"))
		return false;

	if (to - from > search->group_size) {
		found = search_range(search, from, middle, false);
		found |= search_range(search, middle, to, !found);
	} else {
		for (unsigned int i = from; i < to; i++)
			found |= ask_one(search, i);
	}
	if (!found && !known_lit)
		dialog_rewind(
			dialog, mark,
			"Something was lit in a group, but in no part of it. Let us look again.");
	return found;
}

/* Some pins are a GRID in one mode and a SEG in another, so each mode has LEDs of its own. */
bool find_remaining_leds(struct wizard *wizard, bool expect_many)
{
	struct search search = { wizard, .group_size = expect_many ? DENSE_GROUP : SPARSE_GROUP };
	struct pattern tried = pattern_of_findings(wizard);
	unsigned int least = number_field(wizard->chip, "min_grids");
	bool found = false;

	for (search.grids = wizard->dialog.grids; search.grids >= least; search.grids--) {
		struct pattern mode = pattern_of_everything(wizard, search.grids);
		struct pattern known = pattern_of_findings(wizard);
		unsigned int count = 0;

		if (!pattern_holds(&mode, &known))
			continue;
		for (unsigned int i = 0; i < search.grids * MAX_SEGS; i++) {
			struct spot spot = { i / MAX_SEGS + 1, i % MAX_SEGS + 1 };

			if (pattern_has(&mode, spot) && !pattern_has(&tried, spot)) {
				search.spots[count++] = spot;
				pattern_add(&tried, spot);
			}
		}
		found |= search_range(&search, 0, count, false);
	}
	return found;
}
