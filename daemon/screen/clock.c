#include <string.h>

#include "screen/clock.h"
#include "screen/scroll.h"

#define TICK_NS (NS_PER_S / 2)
#define CONVERSIONS "HkIlMSpRTdemyYjabuV%"

struct clock {
	const char *format;
	/* The pace, for a time that must scroll. Its strip is the format's longest text. */
	struct scroll scroll;
};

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

static enum fit lay_out(struct tm16_window *window, const char *text,
			const struct tm16_wiring *wiring)
{
	return window_from_text(window, text, align_for(wiring), wiring);
}

bool clock_fits(const struct tm16_wiring *wiring)
{
	struct tm16_window window;

	return lay_out(&window, "2258", wiring) != FIT_TOO_LONG;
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
	if (lay_out(&without, bare, wiring) == FIT_STANDS)
		*window = without;
}

void clock_doubt(const struct view *view, struct picture *picture)
{
	uint64_t changes_at = picture->changes_at;

	if (!view->time_is_unset)
		return;

	if (view->elapsed / NS_PER_S % 2 == 0)
		picture_set_dashes(picture, view->wiring);
	picture->changes_at =
		min_u64(changes_at, view->now.steady + NS_PER_S - view->elapsed % NS_PER_S);
}

/* Returns for how long the picture stays. */
static uint64_t draw_moving(const struct clock *own, const struct view *view,
			    struct picture *picture)
{
	struct scroll scroll = { .step = own->scroll.step, .pause = own->scroll.pause };

	text_lay_out(&scroll.strip, picture->text, view->wiring);
	scroll_plan(&scroll, view->wiring);

	uint64_t stays = scroll_draw(&scroll, view->wiring, view->elapsed, picture->ram);

	tm16_text_finish(&scroll.strip);
	return stays;
}

enum fit clock_lay_out(struct tm16_window *window, char *text, const struct tm16_wiring *wiring)
{
	enum fit fit = lay_out(window, text, wiring);

	if (fit != FIT_NEARLY || text[0] != '0' || !strspn(text + 1, TM16_DIGITS))
		return fit;

	/* The panel may lack a segment of the zero, or a mark may need its digit. */
	text[0] = ' ';
	if (lay_out(window, text, wiring) == FIT_STANDS)
		return FIT_STANDS;

	text[0] = '0';
	return FIT_NEARLY;
}

static void draw_clock(const struct content *content, const struct view *view,
		       struct picture *picture)
{
	const struct clock *own = content->own;
	bool ticks = args_get_bool(content->args, "tick", true);
	struct tm local = moment_to_local(view->now);
	struct tm16_window window;

	format_time(picture->scratch, own->format, &local);
	picture->text = picture->scratch;
	/* Even a clock without seconds looks each second, in case the wall clock has stepped. */
	picture->changes_at = moment_next_on_wall(view->now, ticks ? TICK_NS : NS_PER_S);

	if (clock_lay_out(&window, picture->scratch, view->wiring) == FIT_STANDS) {
		/* An underscore cannot blink, and "21_18.02" without its dot is another number. */
		if (ticks && !window.spelled && view->now.wall / TICK_NS % 2)
			hide_marks(&window, picture->scratch, view->wiring);
		tm16_wiring_draw(view->wiring, window.cells, picture->ram);
	} else {
		picture->changes_at = min_u64(picture->changes_at,
					      view->now.steady + draw_moving(own, view, picture));
	}
	clock_doubt(view, picture);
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

	for (size_t i = 0; i < ARRAY_SIZE(months); i++) {
		if (!format_time(utf8, format,
				 &(struct tm){ 58, 58, 22, 28, months[i], 128, 1, 362 }))
			return false;

		text_lay_out(&text, utf8, wiring);
		if (text.length < longest->length) {
			tm16_text_finish(&text);
		} else {
			tm16_text_finish(longest);
			*longest = text;
		}
	}
	return true;
}

static bool make_clock(struct content *content, const struct draft *draft)
{
	struct clock *own = content->own;
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	struct tm16_text *longest = &own->scroll.strip;
	struct tm16_window window;

	own->format =
		args_get_text(content->args, "format",
			      lay_out(&window, "12:58", wiring) == FIT_STANDS ? "%H:%M" : "%H%M");
	if (!is_known_format(own->format))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "format must be a strftime format such as %%H:%%M, with conversions "
			      "among %s",
			      CONVERSIONS);

	enum fit fit = find_longest(longest, own->format, wiring)
			       ? text_place(longest, wiring, align_for(wiring), &window)
			       : FIT_TOO_LONG;

	if (fit == FIT_TOO_LONG)
		return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
			      "format %s needs more than the display's %u digits", own->format,
			      wiring->cell_count);

	scroll_set_pace(&own->scroll, content->args, draft->config);
	if (fit == FIT_STANDS) {
		uint8_t ram[TM16_RAM_MAX] = { 0 };

		content_warn_spelled(content, window.spelled);
		content_warn_lost(content, tm16_wiring_draw(wiring, window.cells, ram), wiring);
	} else {
		content_plan_scroll(content, &own->scroll, wiring);
	}
	content_warn_unknown(content, longest->unknown);
	return true;
}

static void finish_clock(struct content *content)
{
	struct clock *own = content->own;

	tm16_text_finish(&own->scroll.strip);
}

const struct content_kind clock_kind = {
	"clock", sizeof(struct clock), make_clock, draw_clock, .finish = finish_clock,
};
