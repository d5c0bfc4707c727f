#include <inttypes.h>

#include "screen/clock.h"
#include "screen/countdown.h"

uint64_t countdown_get_left(const struct countdown *countdown, struct moment now)
{
	uint64_t time = countdown->on_wall_clock ? now.wall : now.steady;

	return countdown->running ? countdown->ends_at - min_u64(countdown->ends_at, time) : 0;
}

/* When the whole seconds left next change; NEVER at zero. */
static uint64_t next_second(const struct countdown *countdown, struct moment now)
{
	uint64_t left = countdown_get_left(countdown, now);

	return left ? now.steady + (left - 1) % NS_PER_S + 1 : NEVER;
}

/* Writes the time left in one of its forms, from the finest. False if there is no such form. */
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
	const struct countdown *own = content->own;
	uint64_t seconds = (countdown_get_left(own, view->now) + NS_PER_S - 1) / NS_PER_S;
	struct tm16_window window;
	bool fits = false;

	for (unsigned form = 0; !fits && format_left(picture->scratch, seconds, form); form++) {
		enum fit fit = clock_lay_out(&window, picture->scratch, view->wiring);

		fits = fit == FIT_STANDS;
		/* A panel that shows 9:59 as 9_59 must not show 10:00 as 600. */
		if (fit == FIT_NEARLY && form == 1)
			form++;
	}

	if (fits)
		tm16_wiring_draw(view->wiring, window.cells, picture->ram);
	else
		picture_set_dashes(picture, view->wiring);
	picture->text = picture->scratch;
	picture->changes_at = next_second(own, view->now);
	if (own->on_wall_clock)
		clock_doubt(view, picture);
}

static bool make_countdown(struct content *content, const struct draft *draft)
{
	struct countdown *own = content->own;
	bool has_until = json_object_get(content->args, "until");
	uint64_t length = args_get_duration(content->args, "seconds", 0);

	if (has_until == (json_object_get(content->args, "seconds") != NULL))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "countdown takes either seconds or until");

	*own = (struct countdown){
		.running = has_until || length,
		.on_wall_clock = has_until,
		.ends_at = args_get_duration(content->args, "until", draft->now.steady + length),
		.silent_before = has_until && draft->is_configured ? draft->now.steady : 0,
	};
	content->ends = !has_until;
	return true;
}

const struct content_kind countdown_kind = {
	"countdown",
	sizeof(struct countdown),
	make_countdown,
	draw_countdown,
};

const struct countdown *countdown_of(const struct content *content)
{
	return content->kind == &countdown_kind ? content->own : NULL;
}

void countdown_inherit(struct content *content, const struct content *old)
{
	if (countdown_of(content) && countdown_of(old))
		*(struct countdown *)content->own = *countdown_of(old);
}

/* It is judged at the end, since the wall clock may have been wrong at the start. */
static bool has_ended_silently(const struct countdown *own, struct moment now)
{
	return own->silent_before && now.wall - own->ends_at > now.steady - own->silent_before;
}

bool countdown_advance(struct content *content, struct moment now, uint64_t *next)
{
	struct countdown *own = content->own;

	if (!countdown_of(content) || !own->running)
		return false;

	*next = min_u64(*next, next_second(own, now));
	own->running = countdown_get_left(own, now);
	return !own->running && !has_ended_silently(own, now);
}
