#include <string.h>

#include "screen/scroll.h"

/* Where a step changes nothing, the panel is dark for this part of it. */
#define WINK_PART 4

/* A window, and for how long it has been shown. */
struct place {
	uint64_t window, since;
};

void scroll_set_pace(struct scroll *scroll, const json_t *args, const struct display_config *config)
{
	scroll->step = ns_from_seconds(1 / args_get_number(args, "speed", config->scroll_speed));
	scroll->pause = args_get_duration(args, "pause", ns_from_seconds(config->scroll_pause));
}

void scroll_plan(struct scroll *scroll, const struct tm16_wiring *wiring)
{
	int last = tm16_text_last_window(&scroll->strip, wiring);
	struct tm16_window start, end;

	tm16_text_window(&scroll->strip, wiring, 0, &start);
	tm16_text_window(&scroll->strip, wiring, last, &end);
	scroll->rests = start.is_honest && end.is_honest;
	scroll->windows =
		scroll->rests ? (uint64_t)last + 1 : scroll->strip.length + wiring->cell_count;
	if (!scroll->rests)
		scroll->pause = 0;
}

/* When a window's time begins; the one after the last is the first of the next round. */
static uint64_t begins_at(const struct scroll *scroll, uint64_t window)
{
	return window * scroll->step + (window ? scroll->pause : 0) +
	       (window == scroll->windows ? scroll->pause : 0);
}

static uint64_t stays_for(const struct scroll *scroll, uint64_t window)
{
	return begins_at(scroll, window + 1) - begins_at(scroll, window);
}

uint64_t scroll_get_round(const struct scroll *scroll)
{
	return begins_at(scroll, scroll->windows);
}

uint64_t scroll_get_pass(const struct scroll *scroll)
{
	return scroll->rests ? scroll_get_round(scroll) : scroll->strip.length * scroll->step;
}

static struct place find_place(const struct scroll *scroll, uint64_t elapsed)
{
	uint64_t time = elapsed % scroll_get_round(scroll);
	uint64_t window =
		min_u64(scroll->windows - 1, (time - min_u64(time, scroll->pause)) / scroll->step);

	return (struct place){ window, time - begins_at(scroll, window) };
}

static struct tm16_window get_window(const struct scroll *scroll, const struct tm16_wiring *wiring,
				     uint64_t index)
{
	int first = (int)(index % scroll->windows);
	struct tm16_window window;

	if ((size_t)first >= scroll->strip.length)
		first -= (int)scroll->windows;
	tm16_text_window(&scroll->strip, wiring, first, &window);
	return window;
}

/* Only what lights counts: where a digit lacks its top, 117 looks like 111. */
static bool look_the_same(const struct tm16_wiring *wiring, struct tm16_window a,
			  struct tm16_window b)
{
	uint8_t ram_a[TM16_RAM_MAX] = { 0 }, ram_b[TM16_RAM_MAX] = { 0 };

	tm16_wiring_draw(wiring, a.cells, ram_a);
	tm16_wiring_draw(wiring, b.cells, ram_b);
	return memcmp(ram_a, ram_b, TM16_RAM_MAX) == 0;
}

uint64_t scroll_draw(const struct scroll *scroll, const struct tm16_wiring *wiring,
		     uint64_t elapsed, uint8_t *ram)
{
	struct place place = find_place(scroll, elapsed);
	struct tm16_window window = get_window(scroll, wiring, place.window);
	uint64_t left = stays_for(scroll, place.window) - place.since, wink = 0;

	/* Without a sign of each step, 11111111 would stand as 1111. */
	if (!window.is_honest &&
	    look_the_same(wiring, window, get_window(scroll, wiring, place.window + 1)))
		wink = scroll->step / WINK_PART;
	if (left <= wink)
		return left;

	tm16_wiring_draw(wiring, window.cells, ram);
	return left - wink;
}

bool scroll_is_like(const struct scroll *scroll, const struct scroll *other,
		    const struct tm16_wiring *wiring)
{
	return tm16_text_has_same_words(&scroll->strip, &other->strip) ||
	       look_the_same(wiring, get_window(scroll, wiring, 0), get_window(other, wiring, 0));
}

uint64_t scroll_take_over(const struct scroll *scroll, const struct scroll *old, uint64_t elapsed)
{
	struct place place = find_place(old, elapsed);

	/* The two may differ in length, so what is near the end is counted from the end. */
	if (scroll->rests && old->rests && place.window + 1 == old->windows)
		place.window = scroll->windows - 1;
	else if (!scroll->rests && place.window >= old->strip.length)
		place.window = scroll->windows - (old->windows - place.window);
	if (place.window >= scroll->windows)
		return 0;

	return begins_at(scroll, place.window) +
	       min_u64(place.since, stays_for(scroll, place.window));
}
