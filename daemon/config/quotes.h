/* Quotes in a line of the config file, between which '#' and ';' start no comment. */
#ifndef QUOTES_H
#define QUOTES_H

#include <stdbool.h>
#include <unitypes.h>

bool is_quote(ucs4_t c);

/* What an editor may leave in a line without showing it. */
bool is_unseen(ucs4_t c);

/* Returns what follows the partner of the quote at `opening`, or the line's `end` without one. */
const uint8_t *skip_quoted(const uint8_t *opening, const uint8_t *end, bool starts_value);

#endif
