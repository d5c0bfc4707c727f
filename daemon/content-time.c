/* Contents that show the time: a clock and a countdown. */
#include <inttypes.h>
#include <string.h>

#include "content.h"

#define TICK_NS (NS_PER_S / 2)
#define CONVERSIONS "HkIlMSpRTdemyYjabuV%"

static bool format_time(char out[TM16_NUMBER_TEXT_SIZE], const char *format, const struct tm *time)
{
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	size_t length = strftime(out, TM16_NUMBER_TEXT_SIZE, format, time);
#pragma GCC diagnostic pop

	out[length] = '\0';
	return length > 0;
}

static enum tm16_align align_for(const struct tm16_wiring *wiring)
{
	return wiring->kind == TM16_KIND_MATRIX ? TM16_ALIGN_CENTER : TM16_ALIGN_AUTO;
}

static bool lay_out(struct tm16_window *window, const char *text, const struct tm16_wiring *wiring)
{
	return window_from_text(window, text, align_for(wiring), wiring);
}

/* The colons blink, or the dots if there are none. */
static void hide_marks(struct tm16_window *window, const char *text,
		       const struct tm16_wiring *wiring)
{
	char mark = strchr(text, ':') ? ':' : '.', bare[TM16_NUMBER_TEXT_SIZE];
	struct tm16_window without;

	if (wiring->kind != TM16_KIND_MATRIX) {
		for (unsigned i = 0; i < wiring->cell_count; i++)
			window->cells[i] &= ~(mark == ':' ? TM16_CELL_COLON : TM16_CELL_MARKS);
		return;
	}

	/* A space is as wide as either mark. */
	tm16_format(bare, sizeof(bare), "%s", text);
	for (char *at = bare; (at = strchr(at, mark));)
		*at = ' ';
	if (lay_out(&without, bare, wiring))
		*window = without;
}

/* Until the board has learnt the time, dashes take every other second, as on an unset oven. */
static void doubt_time(const struct view *view, struct picture *picture)
{
	uint64_t changes_at = picture->changes_at;

	if (!view->time_is_unset)
		return;

	if (view->elapsed / NS_PER_S % 2 == 0)
		content_draw_dashes(view->wiring, picture);
	picture->changes_at =
		min_u64(changes_at, view->now.steady + NS_PER_S - view->elapsed % NS_PER_S);
}

/* Returns for how long the picture stays. */
static uint64_t draw_moving(const struct content *content, const struct view *view,
			    struct picture *picture)
{
	struct scroll scroll = { .step = content->scroll.step, .pause = content->scroll.pause };

	if (tm16_text_init(&scroll.strip, picture->text, view->wiring))
		out_of_memory();
	scroll_plan(&scroll, view->wiring);

	uint64_t stays = scroll_draw(&scroll, view->wiring, view->elapsed, picture->ram);

	tm16_text_finish(&scroll.strip);
	return stays;
}

static bool nearly_fits(const char *utf8, const struct tm16_wiring *wiring)
{
	struct tm16_text text;

	if (tm16_text_init(&text, utf8, wiring))
		out_of_memory();

	bool fits = text_nearly_fits(&text, wiring);

	tm16_text_finish(&text);
	return fits;
}

/* A leading zero gives way where the panel lacks a segment of it, or a mark needs its digit. */
static bool lay_out_time(struct tm16_window *window, char *text, const struct tm16_wiring *wiring)
{
	if (lay_out(window, text, wiring))
		return true;
	if (text[0] != '0' || !strspn(text + 1, "0123456789") || !nearly_fits(text, wiring))
		return false;

	text[0] = ' ';
	if (lay_out(window, text, wiring))
		return true;

	text[0] = '0';
	return false;
}

static void draw_clock(const struct content *content, const struct view *view,
		       struct picture *picture)
{
	bool ticks = args_get_bool(content->args, "tick", true);
	struct tm local = moment_to_local(view->now);
	struct tm16_window window;

	format_time(picture->scratch, content->format, &local);
	picture->text = picture->scratch;
	/* Even a clock without seconds looks each second, in case the wall clock has stepped. */
	picture->changes_at = moment_next_on_wall(view->now, ticks ? TICK_NS : NS_PER_S);

	if (lay_out_time(&window, picture->scratch, view->wiring)) {
		/* An underscore cannot blink, and "21_18.02" without its dot is another number. */
		if (ticks && !window.spelled && view->now.wall / TICK_NS % 2)
			hide_marks(&window, picture->scratch, view->wiring);
		tm16_wiring_draw(view->wiring, window.cells, picture->ram);
	} else {
		picture->changes_at =
			min_u64(picture->changes_at,
				view->now.steady + draw_moving(content, view, picture));
	}
	doubt_time(view, picture);
}

static bool is_known_format(const char *format)
{
	for (const char *at = format; (at = strchr(at, '%')); at++) {
		at += at[1] && strchr("-_0^", at[1]) ? 2 : 1;
		if (!*at || !strchr(CONVERSIONS, *at))
			return false;
	}
	return format[0];
}

/* Lays out the longest text that the format gives in a year. False if it gives none. */
static bool find_longest(struct tm16_text *longest, const char *format,
			 const struct tm16_wiring *wiring)
{
	/* A Monday in May has the widest names on a matrix; December has the most digits. */
	static const int months[] = { 11, 4 };
	char utf8[TM16_NUMBER_TEXT_SIZE];
	struct tm16_text text;

	tm16_text_finish(longest);
	for (size_t i = 0; i < ARRAY_SIZE(months); i++) {
		if (!format_time(utf8, format,
				 &(struct tm){ 58, 58, 22, 28, months[i], 128, 1, 362 }))
			return false;
		if (tm16_text_init(&text, utf8, wiring))
			out_of_memory();

		if (text.length < longest->length) {
			tm16_text_finish(&text);
		} else {
			tm16_text_finish(longest);
			*longest = text;
		}
	}
	return true;
}

bool content_make_clock(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	struct tm16_text *longest = &content->scroll.strip;
	struct tm16_window window;

	content->format = args_get_text(content->args, "format",
					lay_out(&window, "12:58", wiring) ? "%H:%M" : "%H%M");
	if (!is_known_format(content->format))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "format must be a strftime format such as %%H:%%M, with conversions "
			      "among %s",
			      CONVERSIONS);
	if (!find_longest(longest, content->format, wiring) || !text_nearly_fits(longest, wiring))
		return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
			      "format %s needs more than the display's %u digits", content->format,
			      wiring->cell_count);

	content_set_pace(content, draft->config);
	if (tm16_text_place(longest, wiring, align_for(wiring), &window)) {
		content_warn_spelled(content, window.spelled);
		content_set_cells(content, window.cells, wiring);
	} else {
		content_plan_scroll(content, draft->config);
	}
	content_warn_unknown(content, longest->unknown);
	content->draw = draw_clock;
	return true;
}

uint64_t countdown_get_left(const struct countdown *countdown, struct moment now)
{
	uint64_t time = countdown->on_wall_clock ? now.wall : now.steady;

	return countdown->running ? countdown->ends_at - min_u64(countdown->ends_at, time) : 0;
}

uint64_t countdown_next_second(const struct countdown *countdown, struct moment now)
{
	uint64_t left = countdown_get_left(countdown, now);

	return left ? now.steady + (left - 1) % NS_PER_S + 1 : NEVER;
}

/* The forms of a time, finest first. Only minutes and seconds go without a unit. False at the end.
 */
static bool format_left(char *out, uint64_t seconds, unsigned form)
{
	uint64_t minutes = seconds / 60, hours = minutes / 60;
	size_t size = TM16_NUMBER_TEXT_SIZE;

	if (form == 0 && hours)
		tm16_format(out, size, "%" PRIu64 ":%02u:%02u", hours, (unsigned)(minutes % 60),
			    (unsigned)(seconds % 60));
	else if (form <= 1 && !hours)
		tm16_format(out, size, "%02" PRIu64 ":%02u", minutes, (unsigned)(seconds % 60));
	else if (form <= 2 && hours)
		tm16_format(out, size, "%" PRIu64 "h%02u", hours, (unsigned)(minutes % 60));
	else if (form <= 2)
		tm16_format(out, size, "%" PRIu64, seconds);
	else if (form == 3)
		tm16_format(out, size, "%" PRIu64 "%s", hours ? hours : minutes, hours ? "h" : "'");
	else if (form == 4 && hours >= 24)
		tm16_format(out, size, "%" PRIu64 "d", hours / 24);
	else
		return false;
	return true;
}

static void draw_countdown(const struct content *content, const struct view *view,
			   struct picture *picture)
{
	uint64_t seconds =
		(countdown_get_left(&content->countdown, view->now) + NS_PER_S - 1) / NS_PER_S;
	struct tm16_window window;
	bool fits = false;

	for (unsigned form = 0; !fits && format_left(picture->scratch, seconds, form); form++) {
		fits = lay_out_time(&window, picture->scratch, view->wiring);
		/* A panel that shows 9:59 as 9_59 must not show 10:00 as 600. */
		if (!fits && form == 1 && seconds < 3600 &&
		    nearly_fits(picture->scratch, view->wiring))
			form++;
	}

	if (fits)
		tm16_wiring_draw(view->wiring, window.cells, picture->ram);
	else
		content_draw_dashes(view->wiring, picture);
	picture->text = picture->scratch;
	picture->changes_at = countdown_next_second(&content->countdown, view->now);
	if (content->countdown.on_wall_clock)
		doubt_time(view, picture);
}

bool content_make_countdown(struct content *content, const struct draft *draft)
{
	bool has_until = json_object_get(content->args, "until");
	uint64_t length = args_get_duration(content->args, "seconds", 0);

	if (has_until == (json_object_get(content->args, "seconds") != NULL))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "countdown takes either seconds or until");

	content->countdown = (struct countdown){
		.running = has_until || length,
		.on_wall_clock = has_until,
		.ends_at = args_get_duration(content->args, "until", draft->now.steady + length),
	};
	content->ends = !has_until;
	content->draw = draw_countdown;
	return true;
}
