/* What the parts of "tm16ctl identify" share. */
#ifndef IDENTIFY_PRIVATE_H
#define IDENTIFY_PRIVATE_H

#include <stdio.h>

#include "identify/dialog.h"
#include "stage/segment-names.h"
#include "util/name.h"

/* The daemon's limits for a board profile. */
#define MAX_DIGITS 32
#define MAX_LEDS 64
#define MAX_KEYS 30
#define MAX_COLON_LEDS 2

/* The pins of an LED, from 1; both 0 for none. */
struct spot {
	unsigned int grid, seg;
};

/* What the answers so far say about the panel. */
struct findings {
	unsigned int digit_count, colon_count, colon_after, led_count, key_count;
	bool fourteen;
	struct spot digits[MAX_DIGITS][MAX_SEGMENTS];
	struct spot colon[MAX_COLON_LEDS];
	struct {
		char name[TM16_NAME_SIZE];
		struct spot spot;
	} leds[MAX_LEDS];
	struct {
		char name[TM16_NAME_SIZE];
		char pins[PIN_PAIR_SIZE];
	} keys[MAX_KEYS];
};

struct wizard {
	struct dialog dialog;
	/* The reply to "describe", and its "chip_has". */
	json_t *description;
	const json_t *chip;
	struct findings found;
};

/* patterns.c */

/* Every LED that the chip can drive in a display mode. */
struct pattern pattern_of_everything(const struct wizard *wizard, unsigned int grids);
/* Every LED found so far, in the least mode that has their grids. */
struct pattern pattern_of_findings(const struct wizard *wizard);
/* Different characters on neighbouring digits, and every other LED that was found. */
struct pattern pattern_of_test_picture(const struct wizard *wizard);
void pattern_add(struct pattern *pattern, struct spot spot);
bool pattern_has(const struct pattern *pattern, struct spot spot);
unsigned int pattern_count(const struct pattern *pattern);
bool pattern_holds(const struct pattern *pattern, const struct pattern *part);
/* These three leave the mode as it is. */
void pattern_keep(struct pattern *pattern, const struct pattern *other);
void pattern_remove(struct pattern *pattern, const struct pattern *other);
void pattern_toggle(struct pattern *pattern, const struct pattern *other);
/* Removes and returns the LED with the lowest pins, or none if the pattern is empty. */
struct spot pattern_take_first(struct pattern *pattern);
/* Draws the test picture in the terminal, and asks whether the panel shows it. */
bool confirm_test_picture(struct wizard *wizard);

/* regular.c */

/* Finds the digits' LEDs with few questions. Returns false if the panel is not regular. */
bool find_regular_digits(struct wizard *wizard);

/* sets.c */

uint64_t set_of_all(unsigned int count);
/* Segments if there are `names`, else digits. False for "other", and if the pass is abandoned. */
bool ask_set(struct wizard *wizard, const struct pattern *pattern, const char *question,
	     const struct segment_names *names, uint64_t *set);
/* Takes a segment's name from the start of `*text`, and returns its index, or -1. */
int parse_segment(const struct segment_names *names, const char **text);

/* rounds.c */

/* Finds the lights beside regular digits. Returns false, with nothing found, for "other". */
bool find_lights_in_rounds(struct wizard *wizard);

/* search.c */

/* Finds and names every LED that is not known yet. Returns whether there were any. */
bool find_remaining_leds(struct wizard *wizard, bool expect_many);
/* These three return the place for a new LED's pins, or reject the answer and return NULL. */
struct spot *claim_segment(struct wizard *wizard, const char *text);
struct spot *claim_colon(struct wizard *wizard);
struct spot *claim_led(struct wizard *wizard, const char *name);
/* Asks only if there is a colon, and its place is not known. */
void ask_colon_place(struct wizard *wizard, const struct pattern *pattern);

/* keys.c */
void find_keys(struct wizard *wizard);

/* profile.c */
void write_profile(FILE *out, const struct wizard *wizard);

#endif
