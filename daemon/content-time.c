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

/* The colons blink, or the dots if there are none. */
static void hide_marks(uint32_t *cells, const char *text, const struct tm16_wiring *wiring)
{
	char mark = strchr(text, ':') ? ':' : '.', bare[TM16_NUMBER_TEXT_SIZE];

	if (wiring->kind != TM16_KIND_MATRIX) {
		for (unsigned i = 0; i < wiring->cell_count; i++)
			cells[i] &= ~(mark == ':' ? TM16_CELL_COLON : TM16_CELL_DOT);
		return;
	}

	/* A space is as wide as either mark. */
	tm16_format(bare, sizeof(bare), "%s", text);
	for (char *at = bare; (at = strchr(at, mark));)
		*at = ' ';
	cells_from_text(cells, bare, TM16_ALIGN_CENTER, wiring);
}

static bool lay_out(uint32_t *cells, const char *text, const struct tm16_wiring *wiring)
{
	return cells_from_text(
		cells, text, wiring->kind == TM16_KIND_MATRIX ? TM16_ALIGN_CENTER : TM16_ALIGN_AUTO,
		wiring);
}

static void draw_clock(const struct content *content, const struct view *view,
		       struct picture *picture)
{
	bool ticks = args_get_bool(content->args, "tick", true);
	struct tm local = moment_to_local(view->now);
	uint32_t cells[TM16_CELLS_MAX];

	format_time(picture->scratch, content->format, &local);
	lay_out(cells, picture->scratch, view->wiring);
	if (ticks && view->now.wall / TICK_NS % 2)
		hide_marks(cells, picture->scratch, view->wiring);

	tm16_wiring_draw(view->wiring, cells, picture->ram);
	picture->text = picture->scratch;
	/* Even a clock without seconds looks each second, in case the wall clock has stepped. */
	picture->changes_at = moment_next_on_wall(view->now, ticks ? TICK_NS : NS_PER_S);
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

static bool fits_all_year(uint32_t *cells, const char *format, const struct tm16_wiring *wiring)
{
	/* A Monday in May has the widest names on a matrix; December has the most digits. */
	struct tm late = { 58, 58, 22, 28, 11, 128, 1, 362 };
	char text[TM16_NUMBER_TEXT_SIZE];

	if (!format_time(text, format, &late) || !lay_out(cells, text, wiring))
		return false;

	late.tm_mon = 4;
	return format_time(text, format, &late) && lay_out(cells, text, wiring);
}

bool content_make_clock(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	uint32_t cells[TM16_CELLS_MAX];
	uint8_t ram[TM16_RAM_MAX] = { 0 };

	content->format = args_get_text(content->args, "format",
					fits_all_year(cells, "%H:%M", wiring) ? "%H:%M" : "%H%M");
	if (!is_known_format(content->format))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "format must be a strftime format such as %%H:%%M, with conversions "
			      "among %s",
			      CONVERSIONS);
	if (!fits_all_year(cells, content->format, wiring))
		return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
			      "format %s needs more than the display's %u digits", content->format,
			      wiring->cell_count);

	content_warn_lost(content, tm16_wiring_draw(wiring, cells, ram), wiring);
	content_warn_unknown(content, first_unknown(content->format));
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
	uint32_t cells[TM16_CELLS_MAX];
	bool fits = false;

	for (unsigned form = 0; !fits && format_left(picture->scratch, seconds, form); form++)
		fits = lay_out(cells, picture->scratch, view->wiring);

	if (fits)
		tm16_wiring_draw(view->wiring, cells, picture->ram);
	else
		content_draw_dashes(view->wiring, picture);
	picture->text = picture->scratch;
	picture->changes_at = countdown_next_second(&content->countdown, view->now);
}

bool content_make_countdown(struct content *content, const struct draft *draft)
{
	bool has_until = json_object_get(content->args, "until");
	uint64_t length = args_get_duration(content->args, "seconds", 0);

	if (has_until == (json_object_get(content->args, "seconds") != NULL))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "countdown takes either seconds, or until as a Unix time");

	content->countdown = (struct countdown){
		.running = has_until || length,
		.on_wall_clock = has_until,
		.ends_at = args_get_duration(content->args, "until", draft->now.steady + length),
	};
	content->ends = !has_until;
	content->draw = draw_countdown;
	return true;
}
