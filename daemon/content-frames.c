/* An animation: frames, shown one after another. */
#include <stdlib.h>
#include <string.h>

#include "content.h"

#define DEFAULT_INTERVAL_NS (200 * NS_PER_MS)

/* What went wrong in any frame, so that each warning is given once. */
struct flaws {
	uint32_t lost, spelled, unknown;
	bool has_dashes;
};

static void draw_frame(const struct content *content, const struct view *view,
		       struct picture *picture)
{
	uint64_t time = view->elapsed + view->head_start.motion, index = time / content->step;

	if (content->ends && time + content->step >= content->pass)
		index = content->frame_count - 1;
	else
		picture->changes_at = view->now.steady + content->step - time % content->step;
	memcpy(picture->ram, content->frames[index % content->frame_count], TM16_RAM_MAX);
}

/* A loop such as "CPU", "41.5" that is sent with each new value must get past its first frame. */
static uint64_t take_over_frames(struct content *content, const struct content *old,
				 const struct view *view, bool is_stream)
{
	uint64_t time = view->elapsed + view->head_start.motion;
	bool is_like =
		!content->ends && memcmp(content->frames[0], old->frames[0], TM16_RAM_MAX) == 0;

	if (content->pass != old->pass || !(is_stream || is_like))
		return 0;
	return time % (content->step * content->frame_count);
}

/* A frame cannot scroll. One that lacks only the room to keep a number readable is dashes. */
static bool draw_text(uint8_t *ram, const char *utf8, struct flaws *flaws,
		      const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	struct tm16_window window;
	struct picture dashes;
	struct tm16_text text;

	if (tm16_text_init(&text, utf8, wiring))
		out_of_memory();

	bool stands = tm16_text_place(&text, wiring, TM16_ALIGN_AUTO, &window);
	bool nearly_fits = text_nearly_fits(&text, wiring);

	flaws->unknown = flaws->unknown ? flaws->unknown : text.unknown;
	tm16_text_finish(&text);
	if (!nearly_fits)
		return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
			      "the frame \"%s\" needs more than the display's %u digits", utf8,
			      wiring->cell_count);

	if (stands) {
		flaws->spelled |= window.spelled;
		flaws->lost |= tm16_wiring_draw(wiring, window.cells, ram);
	} else {
		flaws->has_dashes = true;
		content_draw_dashes(wiring, &dashes);
		memcpy(ram, dashes.ram, TM16_RAM_MAX);
	}
	return true;
}

/* Draws the frame at that index, and leaves it in the list in its checked form. */
static bool read_frame(uint8_t *ram, json_t *frames, size_t index, struct flaws *flaws,
		       const struct draft *draft)
{
	static const struct argument as_text = { "a frame", ARG_TEXT, NULL, 0, 2 * TM16_CELLS_MAX };
	static const struct argument as_cells = { "a frame", ARG_INTEGERS, NULL, 0, UINT16_MAX };
	json_t *given = json_array_get(frames, index);
	json_t *frame =
		arg_convert(json_is_array(given) ? &as_cells : &as_text, given, draft->refusal);
	uint32_t cells[TM16_CELLS_MAX] = { 0 };

	if (json_array_set_new(frames, index, frame))
		return false;
	if (json_is_string(frame))
		return draw_text(ram, json_string_value(frame), flaws, draft);
	if (!cells_from_list(cells, "a frame", frame, draft))
		return false;

	flaws->lost |= tm16_wiring_draw(&draft->config->panel.wiring, cells, ram);
	return true;
}

bool content_make_animation(struct content *content, const struct draft *draft)
{
	json_t *frames = json_object_get(content->args, "frames");
	unsigned rounds = args_get_unsigned(content->args, "repeat", 0);
	struct flaws flaws = { 0 };

	content->frame_count = json_array_size(frames);
	if (content->frame_count < 1 || content->frame_count > FRAMES_MAX)
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "frames must have 1 to %d frames, not %zu", FRAMES_MAX,
			      content->frame_count);

	content->frames = must(calloc(content->frame_count, sizeof(*content->frames)));
	for (size_t i = 0; i < content->frame_count; i++) {
		if (!read_frame(content->frames[i], frames, i, &flaws, draft))
			return false;
	}

	content_warn_unknown(content, flaws.unknown);
	content_warn_spelled(content, flaws.spelled);
	content_warn_lost(content, flaws.lost, &draft->config->panel.wiring);
	if (flaws.has_dashes)
		content_warn(content, "a frame cannot be shown whole, and is shown as dashes");
	content->step = args_get_duration(content->args, "interval", DEFAULT_INTERVAL_NS);
	content->pass = content->step * content->frame_count * max_u64(rounds, 1);
	content->ends = rounds > 0;
	content->draw = draw_frame;
	content->take_over = take_over_frames;
	return true;
}
