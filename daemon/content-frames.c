/* An animation: frames, shown one after another. */
#include <stdlib.h>
#include <string.h>

#include "content.h"

#define DEFAULT_INTERVAL_NS (200 * NS_PER_MS)

static void draw_frame(const struct content *content, const struct view *view,
		       struct picture *picture)
{
	uint64_t index = view->elapsed / content->step;

	if (content->ends && view->elapsed + content->step >= content->pass)
		index = content->frame_count - 1;
	else
		picture->changes_at =
			view->now.steady + content->step - view->elapsed % content->step;
	memcpy(picture->ram, content->frames[index % content->frame_count], TM16_RAM_MAX);
}

/* Returns the frame in its checked form, with its cells; or NULL. */
static json_t *read_frame(uint32_t *cells, json_t *frame, const struct draft *draft)
{
	static const struct argument as_text = { "a frame", ARG_TEXT, NULL, 0, 2 * TM16_CELLS_MAX };
	static const struct argument as_cells = { "a frame", ARG_INTEGERS, NULL, 0, UINT16_MAX };
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	bool is_list = json_is_array(frame);
	json_t *checked = arg_convert(is_list ? &as_cells : &as_text, frame, draft->refusal);

	if (!checked)
		return NULL;
	if (is_list ? cells_from_list(cells, "a frame", checked, draft)
		    : cells_from_text(cells, json_string_value(checked), TM16_ALIGN_AUTO, wiring))
		return checked;

	if (!is_list)
		refusal_set(draft->refusal, REFUSAL_DOES_NOT_FIT,
			    "the frame \"%s\" needs more than the display's %u digits",
			    json_string_value(checked), wiring->cell_count);
	json_decref(checked);
	return NULL;
}

bool content_make_animation(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	json_t *frames = json_object_get(content->args, "frames");
	unsigned rounds = args_get_unsigned(content->args, "repeat", 0);
	uint32_t lost = 0, unknown = 0;

	content->frame_count = json_array_size(frames);
	if (content->frame_count < 1 || content->frame_count > FRAMES_MAX)
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
			      "frames must have 1 to %d frames, not %zu", FRAMES_MAX,
			      content->frame_count);

	content->frames = must(calloc(content->frame_count, sizeof(*content->frames)));
	for (size_t i = 0; i < content->frame_count; i++) {
		uint32_t cells[TM16_CELLS_MAX] = { 0 };

		if (json_array_set_new(frames, i,
				       read_frame(cells, json_array_get(frames, i), draft)))
			return false;
		lost |= tm16_wiring_draw(wiring, cells, content->frames[i]);
		if (!unknown && json_is_string(json_array_get(frames, i)))
			unknown = first_unknown(json_string_value(json_array_get(frames, i)));
	}

	content_warn_unknown(content, unknown);
	content_warn_lost(content, lost, wiring);
	content->step = args_get_duration(content->args, "interval", DEFAULT_INTERVAL_NS);
	content->pass = content->step * content->frame_count * max_u64(rounds, 1);
	content->ends = rounds > 0;
	content->draw = draw_frame;
	return true;
}
