/* Text: aligned if it fits, and else scrolled, clipped or refused. */
#include <stdlib.h>
#include <string.h>

#include "content.h"
#include "parse.h"

enum overflow {
	OVERFLOW_SCROLL,
	OVERFLOW_CLIP,
	OVERFLOW_ERROR,
};

const char *const align_names[] = { "left", "right", "center", NULL };
const char *const overflow_names[] = { "scroll", "clip", "error", NULL };

static void draw_scrolling(const struct content *content, const struct view *view,
			   struct picture *picture)
{
	picture->changes_at = view->now.steady +
			      scroll_draw(&content->scroll, view->wiring,
					  view->elapsed + view->head_start.motion, picture->ram);
}

static uint64_t take_over_scrolling(struct content *content, const struct content *old,
				    const struct view *view, bool is_stream)
{
	if (!is_stream && !scroll_is_like(&content->scroll, &old->scroll, view->wiring))
		return 0;

	uint64_t time = scroll_take_over(&content->scroll, &old->scroll,
					 view->elapsed + view->head_start.motion);

	/* From the middle, it takes a whole round to be seen whole. */
	if (time)
		content->pass = scroll_get_round(&content->scroll);
	return time;
}

/* While text scrolls, something is lost only if no digit can show it. */
static uint32_t lost_everywhere(const struct tm16_text *strip, const struct tm16_wiring *wiring)
{
	uint32_t used = 0, lost = UINT32_MAX;

	for (size_t i = 0; i < strip->length; i++)
		used |= strip->cells[i] & TM16_CELL_LIGHTS;

	for (unsigned i = 0; i < wiring->cell_count; i++) {
		uint32_t cells[TM16_CELLS_MAX] = { 0 };
		uint8_t ram[TM16_RAM_MAX] = { 0 };

		cells[i] = used;
		lost &= tm16_wiring_draw(wiring, cells, ram);
	}
	return lost;
}

void content_plan_scroll(struct content *content, const struct display_config *config)
{
	const struct tm16_wiring *wiring = &config->panel.wiring;
	struct scroll *scroll = &content->scroll;

	scroll_plan(scroll, wiring);
	content->pass = scroll_get_pass(scroll);
	content_warn_spelled(content, scroll->strip.spelled);
	content_warn_lost(content, lost_everywhere(&scroll->strip, wiring), wiring);
}

void content_set_pace(struct content *content, const struct display_config *config)
{
	content->scroll.step =
		ns_from_seconds(1 / args_get_number(content->args, "speed", config->scroll_speed));
	content->scroll.pause =
		args_get_duration(content->args, "pause", ns_from_seconds(config->scroll_pause));
}

static void clip(struct content *content, const struct tm16_wiring *wiring, enum tm16_align align,
		 struct tm16_window *window)
{
	const struct tm16_text *strip = &content->scroll.strip;
	struct tm16_number_format format = { TM16_DECIMALS_AUTO, .align = TM16_ALIGN_RIGHT };
	int last = tm16_text_last_window(strip, wiring);
	char fitted[TM16_NUMBER_TEXT_SIZE];
	double value = INFINITY;

	tm16_text_window(strip, wiring,
			 align == TM16_ALIGN_RIGHT    ? last
			 : align == TM16_ALIGN_CENTER ? last / 2
						      : 0,
			 window);
	if (window->is_honest && !strip->is_number) {
		content_warn(content, "the text is clipped: it needs %zu digits, and there are %u",
			     strip->length, wiring->cell_count);
		return;
	}

	/* A number alone can give up decimals. Any other that would be cut becomes dashes. */
	if (strip->is_number)
		tm16_parse_number(content->text, &value);
	tm16_number_fit(fitted, value, &format, wiring);
	window_from_text(window, fitted, TM16_ALIGN_RIGHT, wiring);
	content_warn(content, "a number does not fit, and is shown as %s", fitted);
}

static void warn_if_json(struct content *content, const char *text)
{
	text += strspn(text, " \t\r\n");
	if (text[0] == '{' && strspn(text + 1 + strspn(text + 1, " \t\r\n"), "\"'"))
		content_warn(content, "this is shown as text; arguments must be valid JSON, sent "
				      "with Content-Type: application/json");
}

static bool refuse_overflow(const struct tm16_text *strip, const struct draft *draft)
{
	unsigned digits = draft->config->panel.wiring.cell_count;

	if (strip->length <= digits)
		return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
			      "the display lacks LEDs that a number in the text needs, and "
			      "overflow is error");
	return refuse(draft->refusal, REFUSAL_DOES_NOT_FIT,
		      "text needs %zu digits, but the display has %u, and overflow is error",
		      strip->length, digits);
}

bool content_set_text(struct content *content, const char *text, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	enum overflow overflow =
		args_get_choice(content->args, "overflow", overflow_names, OVERFLOW_SCROLL);
	enum tm16_align align =
		args_get_choice(content->args, "align", align_names, TM16_ALIGN_AUTO);
	struct tm16_text *strip = &content->scroll.strip;
	struct tm16_window window;

	content->text = must(strdup(text));
	if (tm16_text_init(strip, text, wiring))
		out_of_memory();
	content_warn_unknown(content, strip->unknown);
	warn_if_json(content, text);

	bool stands = tm16_text_place(strip, wiring, align, &window);

	if (!stands && overflow == OVERFLOW_ERROR)
		return refuse_overflow(strip, draft);
	if (!stands && overflow == OVERFLOW_SCROLL) {
		content_set_pace(content, draft->config);
		content_plan_scroll(content, draft->config);
		content->draw = draw_scrolling;
		content->take_over = take_over_scrolling;
		return true;
	}

	if (!stands)
		clip(content, wiring, align, &window);
	content_warn_spelled(content, window.spelled);
	content_set_cells(content, window.cells, wiring);
	return true;
}

void content_allow_overflow(json_t *args)
{
	if (args_get_choice(args, "overflow", overflow_names, OVERFLOW_SCROLL) == OVERFLOW_ERROR)
		json_object_del(args, "overflow");
}
