/* Prints other people's text without letting it steer the terminal. */
#ifndef PLAIN_H
#define PLAIN_H

#include <stdio.h>

/*
 * Writes `text` with "?" for each control character, line or direction mark and byte that is not
 * UTF-8. NULL writes nothing.
 */
void plain_print(FILE *out, const char *text);

#endif
