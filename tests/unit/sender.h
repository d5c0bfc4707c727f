/* Makes up wirings and texts from a seed, and keeps track of the numbers that it put in them. */
#ifndef SENDER_H
#define SENDER_H

#include "reader.h"
#include "unit.h"

#define SETTINGS_SIZE 2048
#define SENT_SIZE 1024
#define PHRASE_SIZE 96

#define PICK(seed, array) ((array)[pick(seed, ARRAY_SIZE(array))])
#define APPEND(array, ...)                                                                         \
	tm16_format((array) + strlen(array), sizeof(array) - strlen(array), __VA_ARGS__)

struct sent {
	/* Those that may be seen, each between spaces. */
	char numbers[SENT_SIZE];
	/* The words, with a digit for each letter that may look like one. */
	char words[SENT_SIZE];
	/* A number with a space between its thousands, if there is one. */
	char spaced[PHRASE_SIZE];
};

struct phrase {
	char text[PHRASE_SIZE];
};

struct random_wiring {
	char settings[SETTINGS_SIZE];
	struct face face;
};

void make_wiring(struct random_wiring *wiring, uint64_t *seed);

/* Each of these adds to the phrase, and notes what it added. */
void add_label(struct phrase *phrase, struct sent *sent, uint64_t *seed);
void add_unit(struct phrase *phrase, struct sent *sent, uint64_t *seed);
void add_decimal(struct phrase *phrase, struct sent *sent, uint64_t *seed, bool may_round);
void add_text(struct phrase *phrase, struct sent *sent, uint64_t *seed, bool may_round);

void note_number(struct sent *sent, const char *number);
void note_word(struct sent *sent, const char *word);

/* Whether each number in a reading was sent. Counts those that are not words. */
bool was_sent(const struct sent *sent, const char *reading, unsigned *count);

#endif
