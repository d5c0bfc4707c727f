/* An animation: frames, shown one after another. */
#include <stdlib.h>
#include <string.h>

#include "screen/layout.h"

#define DEFAULT_INTERVAL_NS (200 * NS_PER_MS)

struct animation {
	uint8_t (*frames)[TM16_RAM_MAX];
	size_t frame_count;
	uint64_t step;
};

/* What went wrong in any frame, so that each warning is given once. */
struct flaws {
	uint32_t lost, spelled, unknown;
	bool has_dashes;
};

static void draw_frame(const struct content *content, const struct view *view,
		       struct picture *picture)
{
	const struct animation *own = content->own;
	uint64_t time = view->elapsed + view->head_start.motion, index = time / own->step;

	if (content->ends && time + own->step >= content->pass)
		index = own->frame_count - 1;
	else
		picture->changes_at = view->now.steady + own->step - time % own->step;
	memcpy(picture->ram, own->frames[index % own->frame_count], TM16_RAM_MAX);
}

/* A loop such as "CPU", "41.5" that is sent with each new value must get past its first frame. */
static uint64_t take_over_frames(struct content *content, const struct content *old,
				 const struct view *view, bool is_stream)
{
	const struct animation *own = content->own, *before = old->own;
	uint64_t time = view->elapsed + view->head_start.motion;
	bool is_like =
		!content->ends && memcmp(own->frames[0], before->frames[0], TM16_RAM_MAX) == 0;

	if (content->pass != old->pass || !(is_stream || is_like))
		return 0;
	return time % (own->step * own->frame_count);
}

/* A frame cannot scroll. One that lacks only the room to keep a number readable is dashes. */
static bool draw_text(uint8_t *ram, const char *utf8, struct flaws *flaws,
		      const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	struct tm16_window window;
	struct picture dashes;
	struct tm16_text text;

	text_lay_out(&text, utf8, wiring);

	enum fit fit = text_place(&text, wiring, TM16_ALIGN_AUTO, &window);

	flaws->unknown = flaws->unknown ? flaws->unknown : text.unknown;
	tm16_text_finish(&text);
	if (fit == FIT_TOO_LONG)
		return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
			      "the frame \"%s\" needs more than the display's %u digits", utf8,
			      wiring->cell_count);

	if (fit == FIT_STANDS) {
		flaws->spelled |= window.spelled;
		flaws->lost |= tm16_wiring_draw(wiring, window.cells, ram);
	} else {
		flaws->has_dashes = true;
		picture_set_dashes(&dashes, wiring);
		memcpy(ram, dashes.ram, TM16_RAM_MAX);
	}
	return true;
}

static bool read_frame(uint8_t *ram, const json_t *frame, struct flaws *flaws,
		       const struct draft *draft)
{
	uint32_t cells[TM16_CELLS_MAX] = { 0 };

	if (json_is_string(frame))
		return draw_text(ram, json_string_value(frame), flaws, draft);
	if (!cells_from_list(cells, "a frame", frame, draft))
		return false;

	flaws->lost |= tm16_wiring_draw(&draft->config->panel.wiring, cells, ram);
	return true;
}

static bool make_animation(struct content *content, const struct draft *draft)
{
	struct animation *own = content->own;
	json_t *frames = json_object_get(content->args, "frames");
	unsigned rounds = args_get_unsigned(content->args, "repeat", 0);
	struct flaws flaws = { 0 };

	own->frame_count = json_array_size(frames);
	if (own->frame_count < 1 || own->frame_count > FRAMES_MAX)
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "frames must have 1 to %d frames, not %zu", FRAMES_MAX,
			      own->frame_count);

	own->frames = must(calloc(own->frame_count, sizeof(*own->frames)));
	for (size_t i = 0; i < own->frame_count; i++) {
		if (!read_frame(own->frames[i], json_array_get(frames, i), &flaws, draft))
			return false;
	}

	content_warn_unknown(content, flaws.unknown);
	content_warn_spelled(content, flaws.spelled);
	content_warn_lost(content, flaws.lost, &draft->config->panel.wiring);
	if (flaws.has_dashes)
		content_warn(content, "a frame cannot be shown whole, and is shown as dashes");
	own->step = args_get_duration(content->args, "interval", DEFAULT_INTERVAL_NS);
	content->pass = own->step * own->frame_count * max_u64(rounds, 1);
	content->ends = rounds > 0;
	return true;
}

static void finish_animation(struct content *content)
{
	struct animation *own = content->own;

	free(own->frames);
}

const struct content_kind animation_kind = {
	"animate",  sizeof(struct animation), make_animation,
	draw_frame, take_over_frames,	      finish_animation,
};
