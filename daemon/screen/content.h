/* What a screen shows, laid out for one panel. Time is passed in. */
#ifndef CONTENT_H
#define CONTENT_H

#include "base/args.h"
#include "base/moment.h"
#include "config/config.h"
#include "screen/label.h"
#include "text/number.h"

#define DEFAULT_BLINK_NS (NS_PER_S / 2)

struct picture {
	uint8_t ram[TM16_RAM_MAX];
	uint8_t grids;
	/* What the state reports as `text`. Points into the content, or to `scratch`. */
	const char *text;
	char scratch[TM16_NUMBER_TEXT_SIZE];
	uint64_t changes_at;
};

/* How far along a content's motion, blinking and label were when it took over from another. */
struct head_start {
	uint64_t motion, blink, label;
	/* How many contents in a row have been replaced soon after they came. */
	unsigned hasty_writes;
	/* The longest that the label may take, and what the one before should have taken; or 0. */
	uint64_t label_limit, missed_limit;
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

/* What a content is made from. */
struct draft {
	const struct display_config *config;
	struct moment now;
	/* What the screen held so far, or NULL. */
	const struct content *before;
	struct refusal *refusal;
	/* How `before` is being shown. */
	struct view view;
	/* Whether the config makes it, and not a client. */
	bool is_configured;
};

/* A kind of content, such as a clock. It has the name of the operation that makes it. */
struct content_kind {
	const char *name;
	/* The size of the fields that are its own. They start zeroed. */
	size_t size;
	/* Fills the content from its arguments, or refuses them. */
	bool (*make)(struct content *content, const struct draft *draft);
	void (*draw)(const struct content *content, const struct view *view,
		     struct picture *picture);

	/* Optional: how far along to start, in place of an `old` one that has this function too. */
	uint64_t (*take_over)(struct content *content, const struct content *old,
			      const struct view *view, bool is_stream);
	/* Optional: frees what its own fields hold. */
	void (*finish)(struct content *content);
};

/* Only its kind writes to it. */
struct content {
	/* With these two it can be made anew. The arguments are without the screen's own. */
	const struct content_kind *kind;
	json_t *args;

	json_t *warnings;
	/* What the state reports as `text`, unless that changes with time; or NULL. */
	char *text;
	/* The time that it needs in view to be seen whole. */
	uint64_t pass;
	/* It comes to an end by itself, so sending it again starts it again. */
	bool ends;
	/* The time that the bits in `blink_ram` are on, and then off; or 0. */
	uint64_t blink;
	uint8_t blink_ram[TM16_RAM_MAX];

	/* NULL if it has none. */
	struct label *label;
	/* The time that the label takes first, if it has no room in front. */
	uint64_t intro;

	void *own;
};

/* Returns NULL if there is none of that name. */
const struct content_kind *content_kind_find(const char *name);

/* Keeps a reference to the checked arguments. NULL if they are refused. */
struct content *content_new(const struct content_kind *kind, json_t *args,
			    const struct draft *draft);
void content_free(struct content *content);

/* A NULL content is blank. */
void content_draw(const struct content *content, const struct view *view, struct picture *picture);
/* The same, as it looks while a blink has it lit. */
void content_draw_lit(const struct content *content, const struct view *view,
		      struct picture *picture);

/* Lets a content go on where the one in view is, so that a stream of values does not freeze it. */
struct head_start content_take_over(struct content *content, const struct content *old,
				    const struct view *view);

/* Hurries a label, if need be, so that its value is seen within the time that is `left`. */
void head_start_fit_label(struct head_start *head_start, uint64_t elapsed, uint64_t left);

void content_warn(struct content *content, const char *format, ...) PRINTF_LIKE(2, 3);

/* Replaces a picture with the dashes that stand for "no value". */
void picture_set_dashes(struct picture *picture, const struct tm16_wiring *wiring);

#endif
