/*
 * Questions and answers, with undo.
 *
 * The interview is a function of the answers alone. To take one back, the dialog drops it and has
 * the interview run again from its start, replaying the other answers in silence. A pass that is
 * being abandoned gets no more answers, so it runs to its end without checking at each step.
 */
#ifndef IDENTIFY_DIALOG_H
#define IDENTIFY_DIALOG_H

#include <stdint.h>

#include "stage/stage.h"

#define MAX_GRIDS 32
#define MAX_SEGS 16
#define MAX_ANSWERS 1024
#define ANSWER_SIZE 256
#define PIN_PAIR_SIZE 8

struct pattern {
	/* The display mode. */
	unsigned int grids;
	/* For each GRID, a bit for each SEG that is lit. */
	uint16_t segs[MAX_GRIDS];
};

struct answer {
	/* Without the spaces around it. */
	char text[ANSWER_SIZE];
	/* KS:K of the key that was pressed for this answer, once that is known. */
	char key[PIN_PAIR_SIZE];
};

enum step {
	STEP_DIGITS,
	STEP_SEGMENTS,
	STEP_LIGHTS,
	STEP_KEYS,
	STEP_SAVING,
	STEP_COUNT,
};

struct dialog {
	struct stage stage;
	/* The shape of the chip's RAM. */
	unsigned int grids, bytes_per_grid;
	struct answer answers[MAX_ANSWERS];
	/* How many answers there are, and how many of them this pass has used. */
	unsigned int count, used;
	bool starting_over;
	enum step step;
	unsigned int round, rounds;
};

/* Whether this pass still gets answers. */
bool dialog_goes_on(const struct dialog *dialog);

/* Readies the next pass, and returns whether one is needed. */
bool dialog_start_over(struct dialog *dialog);

/* Prints the program's own text, except during a replay. */
void dialog_say(const struct dialog *dialog, const char *format, ...) PRINTF_LIKE(2, 3);

/* Sets the heading of the next questions. `rounds` is an estimate, or 0 for no rounds. */
void dialog_progress(struct dialog *dialog, enum step step, unsigned int round,
		     unsigned int rounds);

/* Lights the pattern and then asks. Returns NULL once this pass is abandoned. */
struct answer *dialog_ask(struct dialog *dialog, const struct pattern *pattern,
			  const char *question);

/* Drops the answer just given and says why, for the caller to ask again. */
void dialog_reject(struct dialog *dialog, const char *format, ...) PRINTF_LIKE(2, 3);

/* Goes back to where `used` was `mark`, and says why. */
void dialog_rewind(struct dialog *dialog, unsigned int mark, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Whether the answer is one of the words, which have spaces between them, in any case. */
bool answer_is(const struct answer *answer, const char *words);
bool word_is(const char *word, const char *words);

/* False also if the pass is abandoned. */
bool dialog_confirm(struct dialog *dialog, const struct pattern *pattern, const char *question);

/* From 1 to `max`, and 1 if the pass is abandoned. `hint` follows an answer that is refused. */
unsigned int dialog_ask_number(struct dialog *dialog, const struct pattern *pattern,
			       const char *question, unsigned int max, const char *hint);

#endif
