/* Passes other people's text on without letting it steer the terminal. */
#ifndef TM16_PLAIN_H
#define TM16_PLAIN_H

#include <stddef.h>

/* Takes the next piece of some text. The piece has no NUL at its end. */
typedef void tm16_writer(void *data, const char *bytes, size_t length);

/*
 * Writes `text` with "?" for each control character, line or direction mark and byte that is not
 * UTF-8. NULL writes nothing.
 */
void tm16_write_plain(tm16_writer *write, void *data, const char *text);

#endif
