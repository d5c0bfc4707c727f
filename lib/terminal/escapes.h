/* A terminal's escape sequences. Needs only libc, so tm16ctl has it too. */
#ifndef TM16_ESCAPES_H
#define TM16_ESCAPES_H

#include <stdbool.h>

#define TM16_ESCAPE '\x1b'

/*
 * Drops colours and other control sequences (CSI), titles and links (OSC), and choices of character
 * set, in place. An ESC that starts no complete sequence stays. Valid UTF-8 stays valid.
 * Text after a redraw or a backspace replaces what it went back over. Any other sequence but a
 * colour leaves a tab where two numbers would join.
 */
void tm16_strip_escapes(char *text);

/* Whether the text ends with a sequence that starts its line anew, as a CR does. */
bool tm16_ends_in_redraw(const char *text);

#endif
