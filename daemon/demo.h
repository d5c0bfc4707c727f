/* --demo: simulated displays, drawn in the terminal. */
#ifndef DEMO_H
#define DEMO_H

#include "daemon.h"

/* The built-in config, on a port and a socket that any user can have. */
struct config *demo_load_config(struct config_error *error);

struct demo {
	struct daemon *daemon;
	struct subscription subscription;
	bool terminal;
	int lines_drawn;
	char last_key[2 * TM16_NAME_SIZE + TM16_WORD_SIZE + 8];
};

/* Prints what to try, and draws the displays from now on. */
void demo_start(struct demo *demo, struct daemon *daemon);
void demo_stop(struct demo *demo);

#endif
