/* What a screen shows, laid out for one panel. Time is passed in. */
#ifndef CONTENT_H
#define CONTENT_H

#include "args.h"
#include "config.h"
#include "moment.h"
#include "text.h"

#define SCROLL_SPEED_MIN 0.1
#define SCROLL_SPEED_MAX 100
#define SCROLL_PAUSE_MAX 60
#define INTERVAL_MIN 0.02
#define INTERVAL_MAX 3600
#define DEFAULT_BLINK_NS (NS_PER_S / 2)

struct picture {
	uint8_t ram[TM16_RAM_MAX];
	uint8_t grids;
	/* What the state reports as `text`. Points into the content, or to `scratch`. */
	const char *text;
	char scratch[TM16_NUMBER_TEXT_SIZE];
	uint64_t changes_at;
};

/* What a content is asked to draw: `elapsed` is the time that it has been in view. */
struct view {
	const struct tm16_wiring *wiring;
	struct moment now;
	uint64_t elapsed;
};

struct countdown {
	/* Until its event has been sent. */
	bool running;
	bool on_wall_clock;
	uint64_t ends_at;
};

struct content {
	/* The request that made it, without the screen's own arguments. It can be made anew. */
	const struct operation *operation;
	json_t *args;
	json_t *warnings;

	void (*draw)(const struct content *content, const struct view *view,
		     struct picture *picture);
	/* The time that it needs in view to be seen whole. */
	uint64_t pass;
	/* It comes to an end by itself, so sending it again starts it again. */
	bool ends;
	/* The time that the bits in `blink_ram` are on, and then off; or 0. */
	uint64_t blink;
	uint8_t blink_ram[TM16_RAM_MAX];

	char *text;
	struct tm16_text strip;
	uint64_t step, pause;

	uint8_t ram[TM16_RAM_MAX];
	uint8_t grids;

	uint8_t (*frames)[TM16_RAM_MAX];
	size_t frame_count;
	const char *format;
	struct countdown countdown;
};

/* What a content is made from. */
struct draft {
	const struct display_config *config;
	struct moment now;
	/* What the screen held so far, or NULL. */
	const struct content *before;
	struct refusal *refusal;
};

/* Keeps a reference to the checked arguments. NULL if they are refused. */
struct content *content_new(const struct operation *operation, json_t *args,
			    const struct draft *draft);
void content_free(struct content *content);

void content_draw(const struct content *content, const struct view *view, struct picture *picture);
void content_draw_dashes(const struct tm16_wiring *wiring, struct picture *picture);

uint64_t countdown_get_left(const struct countdown *countdown, struct moment now);
/* When the whole seconds left next change; NEVER at zero. */
uint64_t countdown_next_second(const struct countdown *countdown, struct moment now);

bool content_make_clock(struct content *content, const struct draft *draft);
bool content_make_countdown(struct content *content, const struct draft *draft);
bool content_make_number(struct content *content, const struct draft *draft);
bool content_make_bar(struct content *content, const struct draft *draft);
bool content_make_pixels(struct content *content, const struct draft *draft);
bool content_make_animation(struct content *content, const struct draft *draft);

/* For the operations that make contents. */
void content_warn(struct content *content, const char *format, ...) PRINTF_LIKE(2, 3);
void content_warn_unknown(struct content *content, uint32_t code_point);
void content_warn_lost(struct content *content, uint32_t lost, const struct tm16_wiring *wiring);

/* Lays text out as the arguments `align`, `overflow`, `speed` and `pause` say. */
bool content_set_text(struct content *content, const char *text, const struct draft *draft);

/* Shows a panel's worth of cells, still. */
void content_set_cells(struct content *content, const uint32_t *cells,
		       const struct tm16_wiring *wiring);
void content_draw_ram(const struct content *content, const struct view *view,
		      struct picture *picture);

/* The first code point without a glyph, or 0. */
uint32_t first_unknown(const char *text);

/* Lays out a text of the daemon's own making, and returns whether it fits. */
bool cells_from_text(uint32_t *cells, const char *text, enum tm16_align align,
		     const struct tm16_wiring *wiring);

/* Reads a checked list of whole numbers, a value for each cell, given as the argument `name`. */
bool cells_from_list(uint32_t *cells, const char *name, const json_t *list,
		     const struct draft *draft);

extern const char *const align_names[];
extern const char *const overflow_names[];

#endif
