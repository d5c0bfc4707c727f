/* What a screen shows, laid out for one panel. Time is passed in. */
#ifndef CONTENT_H
#define CONTENT_H

#include "args.h"
#include "config.h"
#include "moment.h"
#include "number.h"
#include "scroll.h"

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

/* How far along a content's motion and its blinking were when it took over from another. */
struct head_start {
	uint64_t motion, blink;
	/* How many contents in a row have been replaced soon after they came. */
	unsigned hasty_writes;
};

/* What a content is asked to draw: `elapsed` is the time that it has been in view. */
struct view {
	const struct tm16_wiring *wiring;
	struct moment now;
	uint64_t elapsed;
	struct head_start head_start;
	/* Its sender has gone silent, so dashes take its place. */
	bool is_stale;
	/* The board has not learnt the time of day yet. */
	bool time_is_unset;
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
	/* For one that moves: how far along to start, in place of an `old` one that draws alike. */
	uint64_t (*take_over)(struct content *content, const struct content *old,
			      const struct view *view, bool is_stream);
	/* The time that it needs in view to be seen whole. */
	uint64_t pass;
	/* It comes to an end by itself, so sending it again starts it again. */
	bool ends;
	/* The time that the bits in `blink_ram` are on, and then off; or 0. */
	uint64_t blink;
	uint8_t blink_ram[TM16_RAM_MAX];

	char *text;
	struct scroll scroll;
	uint64_t step;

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
	/* How `before` is being shown. */
	struct view view;
};

/* Keeps a reference to the checked arguments. NULL if they are refused. */
struct content *content_new(const struct operation *operation, json_t *args,
			    const struct draft *draft);
void content_free(struct content *content);

void content_draw(const struct content *content, const struct view *view, struct picture *picture);
/* The same, as it looks while a blink has it lit. */
void content_draw_lit(const struct content *content, const struct view *view,
		      struct picture *picture);

/* Lets a content go on where the one in view is, so that a stream of values does not freeze it. */
struct head_start content_take_over(struct content *content, const struct content *old,
				    const struct view *view);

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
void content_warn_spelled(struct content *content, uint32_t marks);

/* Lays text out as the arguments `align`, `overflow`, `speed` and `pause` say. */
bool content_set_text(struct content *content, const char *text, const struct draft *draft);

/* For a stored request: nobody is there to hear a refusal, so text that is too long scrolls. */
void content_allow_overflow(json_t *args);

/* Set `scroll` up: the first from the arguments and the config, the second once it has a strip. */
void content_set_pace(struct content *content, const struct display_config *config);
void content_plan_scroll(struct content *content, const struct display_config *config);

/* Shows a panel's worth of cells, still. */
void content_set_cells(struct content *content, const uint32_t *cells,
		       const struct tm16_wiring *wiring);
void content_draw_ram(const struct content *content, const struct view *view,
		      struct picture *picture);

/* Lays a text out and returns whether it can stand still. If not, the window must not be shown. */
bool window_from_text(struct tm16_window *window, const char *text, enum tm16_align align,
		      const struct tm16_wiring *wiring);

/* Whether a text would fit, but for the cells that keep its numbers readable. */
bool text_nearly_fits(const struct tm16_text *text, const struct tm16_wiring *wiring);

/* Reads a checked list of whole numbers, a value for each cell, given as the argument `name`. */
bool cells_from_list(uint32_t *cells, const char *name, const json_t *list,
		     const struct draft *draft);

extern const char *const align_names[];
extern const char *const overflow_names[];

#endif
