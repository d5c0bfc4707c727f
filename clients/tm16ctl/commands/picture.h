/* Draws a display from the state that the API reports. */
#ifndef PICTURE_H
#define PICTURE_H

#include "base/output.h"

/* Returns the number of lines. A simulated display is drawn as its chip model decoded the pins. */
int draw_display(FILE *out, const json_t *state, bool terminal);

#endif
