/* Sends requests to a random panel on injected time, and has the reader watch it. */
#ifndef TRIAL_H
#define TRIAL_H

#include "sender.h"

/* One case: a panel, the last request, and what the viewer has seen of it. */
struct trial {
	unsigned number;
	uint64_t seed, now, step;
	struct random_wiring wiring;
	char request[512];
	struct sent sent;

	uint8_t ram[TM16_RAM_MAX];
	char reading[READING_SIZE];
	uint64_t stood, misled;
};

extern struct trial trial;

/* Runs the function in `state` for each seed, and makes sure that there were numbers to read. */
void run_trials(void **state);
int forget(void **state);

unsigned roll(unsigned limit);
/* Time enough for a text to scroll in and out, with its gaps and its rests. */
uint64_t pass_of(size_t length);

/* Replaces the content as a screen does. False if it does not fit. */
bool send_request(const char *name, const char *json);

/* These three fail if a picture with a number that is not in `sent` outlasts a step. */
void watch(uint64_t duration);
/* Looks at one picture, until it changes or the time has come. */
void look(uint64_t until);
void draw_with_library(const char *text);

void report(const char *fault);

#endif
