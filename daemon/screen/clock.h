/* The time of day, and what a countdown shares with it. */
#ifndef CLOCK_H
#define CLOCK_H

#include "screen/layout.h"

/* Blanks a leading zero of `text` if that lets it stand. */
enum fit clock_lay_out(struct tm16_window *window, char *text, const struct tm16_wiring *wiring);

/* Whether the panel has room for hours and minutes. */
bool clock_fits(const struct tm16_wiring *wiring);

/* Until the board has learnt the time, dashes take every other second. */
void clock_doubt(const struct view *view, struct picture *picture);

#endif
