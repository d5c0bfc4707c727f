/* The lights beside the digits, from when they are named until their pins are known. */
#ifndef IDENTIFY_LIGHTS_H
#define IDENTIFY_LIGHTS_H

#include "identify/private.h"

#define MAX_LIGHTS (MAX_LEDS + MAX_COLON_LEDS + MAX_DIGITS)

struct light {
	char name[TM16_NAME_SIZE];
	/* Its place in the findings. */
	struct spot *slot;
	/* The outputs that fit every answer so far. It is empty for a light just named. */
	struct pattern candidates;
	/* Whether the last answer named it. */
	bool seen;
};

struct lights {
	struct light list[MAX_LIGHTS];
	unsigned int count;
};

/*
 * Asks which lights are lit, and sets `seen` of each. With `may_be_new`, unknown names join the
 * list. `mark` is where the answer "again" leads. Returns false for "other", and if the pass is
 * abandoned.
 */
bool ask_lights(struct wizard *wizard, struct lights *lights, const struct pattern *pattern,
		bool may_be_new, unsigned int mark);

#endif
