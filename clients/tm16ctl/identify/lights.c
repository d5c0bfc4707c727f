/* Asks which lights are lit, and reads the names in the answer. */
#include "identify/lights.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SEPARATORS " ,\t"
#define QUESTION_SIZE (MAX_LIGHTS * (TM16_NAME_SIZE + 1) + 512)

#define FIRST_QUESTION                                                                             \
	"Which lights are lit? Give each a name of one word, such as wifi usb; - for none.\n"      \
	"For a colon, type the digits on its two sides, such as 1:2; for a dot, such as 3p."

struct reading {
	struct wizard *wizard;
	struct lights *lights;
	bool may_be_new;
};

/* This and the next three reject the answer if they cannot take it. */
static struct spot *claim_slot(struct wizard *wizard, const char *name)
{
	if (isdigit((unsigned char)*name))
		return claim_segment(wizard, name);
	if (word_is(name, "upper lower"))
		return claim_colon(wizard);
	return claim_led(wizard, name);
}

static bool see(const struct reading *reading, const char *name)
{
	struct lights *lights = reading->lights;

	for (unsigned int i = 0; i < lights->count; i++) {
		if (strcasecmp(lights->list[i].name, name) == 0) {
			lights->list[i].seen = true;
			return true;
		}
	}
	if (!reading->may_be_new || lights->count == MAX_LIGHTS) {
		dialog_reject(&reading->wizard->dialog,
			      "No light is called %s. If you left it out before, type again.",
			      name);
		return false;
	}

	struct light light = { .slot = claim_slot(reading->wizard, name), .seen = true };

	snprintf(light.name, sizeof(light.name), "%s", name);
	if (light.slot)
		lights->list[lights->count++] = light;
	return light.slot;
}

static bool place_colon(struct wizard *wizard, const char *word)
{
	struct findings *found = &wizard->found;
	char *end;
	unsigned long left = strtoul(word, &end, 10);
	unsigned long right = *end == ':' ? strtoul(end + 1, &end, 10) : 0;

	if (*end || !left || left >= found->digit_count || right != left + 1) {
		dialog_reject(&wizard->dialog,
			      "A colon stands between two neighbouring digits, as in 1:2.");
		return false;
	}
	if (found->colon_after && found->colon_after != left) {
		dialog_reject(&wizard->dialog,
			      "The colon is at %u:%u already. Give a second colon a name, or type "
			      "again to start the lights anew.",
			      found->colon_after, found->colon_after + 1);
		return false;
	}
	found->colon_after = (unsigned int)left;
	return true;
}

static bool read_word(const struct reading *reading, char *word)
{
	bool has_digit = isdigit((unsigned char)*word);
	char *last = word + strlen(word) - 1;

	if (has_digit && strchr(word, ':')) {
		if (!place_colon(reading->wizard, word))
			return false;
	} else if (!word_is(word, "colon :")) {
		if (has_digit && *last == '.')
			*last = 'p';
		return see(reading, word);
	}
	/* The two dots of a colon may have a pin each, so each counts as a light. */
	return see(reading, "upper") && see(reading, "lower");
}

/* An answer that is rejected leaves no new light behind. */
static bool read_answer(const struct reading *reading, struct answer answer)
{
	struct lights *lights = reading->lights;
	struct findings before = reading->wizard->found;
	unsigned int count = lights->count;
	bool all = count && answer_is(&answer, "all");
	char *rest, *word;

	for (unsigned int i = 0; i < count; i++)
		lights->list[i].seen = all;
	if (all || answer_is(&answer, "- 0 n no none nothing"))
		return true;

	word = strtok_r(answer.text, SEPARATORS, &rest);
	if (!word || word_is(word, "y yes all")) {
		dialog_reject(&reading->wizard->dialog,
			      "Type a name for each light that is lit, or - for none.");
		return false;
	}
	for (; word; word = strtok_r(NULL, SEPARATORS, &rest)) {
		if (!read_word(reading, word)) {
			reading->wizard->found = before;
			lights->count = count;
			return false;
		}
	}
	return true;
}

static void word_question(const struct reading *reading, char *question)
{
	const struct findings *found = &reading->wizard->found;
	char *end = stpcpy(question, "Which of these are lit now? (all; - for none)\n ");

	if (found->colon_count)
		end = stpcpy(end, " colon");
	for (unsigned int i = 0; i < reading->lights->count; i++) {
		const char *name = reading->lights->list[i].name;

		if (!word_is(name, "upper lower"))
			end = stpcpy(stpcpy(end, " "), name);
	}
	if (found->colon_count)
		end = stpcpy(end, "\nIf only one dot of the colon is lit, type upper or lower.");
	if (reading->may_be_new)
		stpcpy(end, "\nIf a new light has come on, give it a name too.");
}

bool ask_lights(struct wizard *wizard, struct lights *lights, const struct pattern *pattern,
		bool may_be_new, unsigned int mark)
{
	const struct reading reading = { wizard, lights, may_be_new };
	char question[QUESTION_SIZE] = FIRST_QUESTION;
	const struct answer *answer;

	if (lights->count)
		word_question(&reading, question);
	while ((answer = dialog_ask(&wizard->dialog, pattern, question))) {
		if (answer_is(answer, "o other"))
			break;
		if (answer_is(answer, "again")) {
			dialog_rewind(&wizard->dialog, mark, "Let us look again.");
		} else if (read_answer(&reading, *answer)) {
			ask_colon_place(wizard, pattern);
			return dialog_goes_on(&wizard->dialog);
		}
	}
	return false;
}
