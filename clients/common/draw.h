/* Draws a display in a terminal, from the state that the API reports. */
#ifndef DRAW_H
#define DRAW_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/*
 * Draws the panel and a caption, and returns the number of lines written. A simulated display is
 * drawn from what its chip model decoded. With `terminal` the picture is coloured and each line
 * is cleared to its end, so that it can be drawn over an earlier one.
 */
int draw_display(FILE *out, const json_t *state, bool terminal);

#endif
