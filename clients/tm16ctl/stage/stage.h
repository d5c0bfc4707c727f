/* Borrows a display for test patterns, and gives it back as it was. */
#ifndef STAGE_H
#define STAGE_H

#include "base/invocation.h"

struct stage {
	const struct invocation *inv;
	/* The display's state before it was borrowed, and after the last request. */
	json_t *before, *state;
	/* The request that draws the pattern in view. */
	json_t *pattern;
	int signal_fd;
	/* The signal that ended the work, or 0. */
	int signal;
	bool borrowed, changed_brightness;
	/* The first failure. From then on, only stage_close() does anything. */
	enum status status;
};

/*
 * Switches the display on and its LEDs off. Refuses options left in the request, and a display
 * that is offline. Call stage_close() whatever the result.
 */
bool stage_open(struct stage *stage, const struct invocation *inv);

/* Restores the display and returns the first failure. After a signal, dies of that signal. */
enum status stage_close(struct stage *stage);

/* These two take over `request`, and leave the reply in `stage->state`. */
bool stage_send(struct stage *stage, json_t *request);
/* Draws on a screen above all others, which expires by itself if this program is killed. */
bool stage_show(struct stage *stage, json_t *request);

/* Sends an operation that needs no arguments, such as "get". */
bool stage_ask(struct stage *stage, const char *op);
bool stage_switch_led(struct stage *stage, const char *name, bool on);

/*
 * Keeps the pattern in view for `ms`, or until `fd` can be read; either may be -1. Returns false
 * after a signal or a failure.
 */
bool stage_wait(struct stage *stage, int fd, int ms);

#endif
