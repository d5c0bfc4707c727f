/* What the kinds of content share: putting text and segments on a panel, and warning of losses. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "screen/content.h"

enum fit {
	FIT_STANDS,
	/* It would fit, but for the cells and the LEDs that keep its numbers readable. */
	FIT_NEARLY,
	FIT_TOO_LONG,
};

/* The text must be UTF-8. The caller finishes the result. */
void text_lay_out(struct tm16_text *text, const char *utf8, const struct tm16_wiring *wiring);

/* Unless the text stands, the window must not be shown. */
enum fit text_place(const struct tm16_text *text, const struct tm16_wiring *wiring,
		    enum tm16_align align, struct tm16_window *window);
enum fit window_from_text(struct tm16_window *window, const char *utf8, enum tm16_align align,
			  const struct tm16_wiring *wiring);

/* Plans a scroll that has a strip and a pace, and gives the content its pass and warnings. */
void content_plan_scroll(struct content *content, struct scroll *scroll,
			 const struct tm16_wiring *wiring);

/* Reads a checked list of whole numbers, a value for each cell, given as the argument `name`. */
bool cells_from_list(uint32_t *cells, const char *name, const json_t *list,
		     const struct draft *draft);

/* For a value that is missing: a dead sensor must not leave its last one. Returns true. */
bool content_set_dashes(struct content *content, uint8_t *ram, const struct tm16_wiring *wiring);

/* Each does nothing for 0. */
void content_warn_unknown(struct content *content, uint32_t code_point);
void content_warn_spelled(struct content *content, uint32_t marks);
void content_warn_lost(struct content *content, uint32_t lost, const struct tm16_wiring *wiring);

#endif
