#include "identify/dialog.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SETTLE_STEP_MS 2
#define SETTLE_STEPS 200
/* A pattern may stay for hours, and many LEDs at a high level can exceed a chip's power rating. */
#define MAX_LEVEL 2

bool dialog_goes_on(const struct dialog *dialog)
{
	return !dialog->starting_over && dialog->stage.status == STATUS_OK;
}

bool dialog_start_over(struct dialog *dialog)
{
	bool needed = dialog->starting_over && dialog->stage.status == STATUS_OK;

	dialog->starting_over = false;
	dialog->used = 0;
	return needed;
}

void dialog_say(const struct dialog *dialog, const char *format, ...)
{
	va_list args;

	if (!dialog_goes_on(dialog) || dialog->used < dialog->count)
		return;
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
}

/* The reason may quote what was typed. */
PRINTF_LIKE(1, 0)
static void explain(const char *format, va_list args)
{
	char reason[1024];

	vsnprintf(reason, sizeof(reason), format, args);
	fputs("! ", stdout);
	plain_print(stdout, reason);
	putchar('\n');
}

void dialog_reject(struct dialog *dialog, const char *format, ...)
{
	va_list args;

	if (!dialog_goes_on(dialog))
		return;
	dialog->count = --dialog->used;
	va_start(args, format);
	explain(format, args);
	va_end(args);
}

void dialog_rewind(struct dialog *dialog, unsigned int mark, const char *format, ...)
{
	va_list args;

	if (!dialog_goes_on(dialog))
		return;
	dialog->count = mark;
	dialog->starting_over = true;
	va_start(args, format);
	explain(format, args);
	va_end(args);
}

/* A simulated chip can tell when a pattern has arrived. A real one has it before anyone looks. */
static void settle(struct stage *stage, const json_t *bytes)
{
	for (int step = 0; step < SETTLE_STEPS; step++) {
		const json_t *sim = json_object_get(stage->state, "sim");
		const json_t *ram = json_object_get(sim, "ram"), *byte;
		bool arrived = json_is_true(json_object_get(sim, "on"));
		size_t i;

		json_array_foreach (ram, i, byte)
			arrived = arrived && json_equal(byte, json_array_get(bytes, i));
		if (!sim || arrived || !stage_wait(stage, -1, SETTLE_STEP_MS))
			return;
		stage_ask(stage, "get");
	}
}

static bool light(struct dialog *dialog, const struct pattern *pattern)
{
	json_t *bytes = json_array();

	if (number_field(dialog->stage.state, "brightness") > MAX_LEVEL)
		stage_send(&dialog->stage,
			   json_pack("{s:s, s:i}", "op", "brightness", "brightness", MAX_LEVEL));
	for (unsigned int i = 0; i < dialog->grids * dialog->bytes_per_grid; i++) {
		unsigned int segs = pattern->segs[i / dialog->bytes_per_grid];

		json_array_append_new(
			bytes, json_integer(segs >> 8 * (i % dialog->bytes_per_grid) & 0xff));
	}
	if (stage_show(&dialog->stage, json_pack("{s:s, s:o, s:i}", "op", "ram", "bytes", bytes,
						 "grids", pattern->grids)))
		settle(&dialog->stage, bytes);
	return dialog_goes_on(dialog);
}

/* Returns the line's length. It avoids stdio, whose buffer would hide answers from poll(). */
static size_t read_line(struct stage *stage, char *text)
{
	size_t length = 0;
	char byte;

	while (stage_wait(stage, STDIN_FILENO, -1)) {
		bool ended = read(STDIN_FILENO, &byte, 1) != 1;

		if (ended && !length) {
			complain("the input ended before the last question");
			stage->status = STATUS_REFUSED;
		}
		if (ended || byte == '\n')
			break;
		if (length < ANSWER_SIZE - 1)
			text[length] = byte;
		length += length || !isspace((unsigned char)byte);
	}
	/* No terminal has echoed the end of the line. */
	if (!isatty(STDIN_FILENO) || stage->signal)
		putchar('\n');
	while (length && length < ANSWER_SIZE && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	return length;
}

void dialog_progress(struct dialog *dialog, enum step step, unsigned int round, unsigned int rounds)
{
	dialog->step = step;
	dialog->round = round;
	dialog->rounds = rounds;
}

/* Questions repeat, so their number is what shows that the pattern is new. */
static void print_heading(const struct dialog *dialog)
{
	static const char *const names[STEP_COUNT] = { "digits", "segments", "other lights", "keys",
						       "saving" };

	printf("\n[%u] Step %d of %d: %s", dialog->count + 1, (int)dialog->step + 1, STEP_COUNT,
	       names[dialog->step]);
	if (dialog->rounds)
		printf(", round %u of about %u", dialog->round, dialog->rounds);
}

struct answer *dialog_ask(struct dialog *dialog, const struct pattern *pattern,
			  const char *question)
{
	if (dialog_goes_on(dialog) && dialog->used < dialog->count)
		return &dialog->answers[dialog->used++];

	while (dialog_goes_on(dialog) && light(dialog, pattern)) {
		struct answer answer = { 0 };

		print_heading(dialog);
		printf("\n%s\n> ", question);

		size_t length = read_line(&dialog->stage, answer.text);
		bool undo = answer_is(&answer, "u undo");

		if (!dialog_goes_on(dialog))
			break;
		if (undo && dialog->count) {
			dialog_rewind(dialog, dialog->count - 1, "Back one question.");
		} else if (undo) {
			puts("! This is the first question.");
		} else if (length >= ANSWER_SIZE || dialog->count == MAX_ANSWERS) {
			puts("! There is no room for that answer.");
		} else {
			dialog->answers[dialog->count++] = answer;
			return &dialog->answers[dialog->used++];
		}
	}
	return NULL;
}

bool word_is(const char *word, const char *words)
{
	while (*words) {
		size_t length = strcspn(words, " ");

		if (strncasecmp(word, words, length) == 0 && !word[length])
			return true;
		words += length + (words[length] == ' ');
	}
	return false;
}

bool answer_is(const struct answer *answer, const char *words)
{
	return word_is(answer->text, words);
}

bool dialog_confirm(struct dialog *dialog, const struct pattern *pattern, const char *question)
{
	const struct answer *answer;

	while ((answer = dialog_ask(dialog, pattern, question))) {
		if (answer_is(answer, "y yes"))
			return true;
		if (answer_is(answer, "n no - none"))
			break;
		dialog_reject(dialog, "Type y or n.");
	}
	return false;
}

unsigned int dialog_ask_number(struct dialog *dialog, const struct pattern *pattern,
			       const char *question, unsigned int max, const char *hint)
{
	const struct answer *answer;

	while ((answer = dialog_ask(dialog, pattern, question))) {
		char *end;
		unsigned long number = strtoul(answer->text, &end, 10);

		if (!*end && number >= 1 && number <= max)
			return (unsigned int)number;
		dialog_reject(dialog, "Type a number from 1 to %u. %s", max, hint);
	}
	return 1;
}
