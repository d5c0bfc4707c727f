/* Text that stands or scrolls: the kinds text and notify, and what number builds on. */
#ifndef SCREEN_TEXT_H
#define SCREEN_TEXT_H

#include "screen/layout.h"

/* The fields of such a content. */
struct shown_text {
	bool moves;
	struct scroll scroll;
	/* The picture, if it does not move. */
	uint8_t ram[TM16_RAM_MAX];
};

/* Lays text out as the arguments `align`, `overflow`, `speed` and `pause` say. */
bool text_set(struct content *content, const char *text, const struct draft *draft);
void text_draw(const struct content *content, const struct view *view, struct picture *picture);
void text_finish(struct content *content);

/* For a stored request: nobody is there to hear a refusal, so text that is too long scrolls. */
void text_allow_overflow(json_t *args);

#endif
