/* The hours in which a display is dimmed. */
#ifndef NIGHT_H
#define NIGHT_H

#include "base/moment.h"

/* Minutes after local midnight. Zeroed is never. */
struct night {
	unsigned start, end;
};

/* Reads "22:00-07:00". */
bool night_parse(struct night *night, const char *text);

/* `next` is lowered to when to ask again. */
bool night_has_fallen(const struct night *night, struct moment now, uint64_t *next);

#endif
