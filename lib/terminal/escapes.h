/* A terminal's escape sequences. Needs only libc, so tm16ctl has it too. */
#ifndef TM16_ESCAPES_H
#define TM16_ESCAPES_H

#define TM16_ESCAPE '\x1b'

/*
 * Drops colours and other control sequences (CSI), titles and links (OSC), and choices of character
 * set, in place. An ESC that starts no complete sequence stays. Valid UTF-8 stays valid.
 */
void tm16_strip_escapes(char *text);

#endif
