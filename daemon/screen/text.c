#include <stdlib.h>
#include <string.h>

#include "screen/text.h"
#include "util/parse.h"

enum overflow {
	OVERFLOW_SCROLL,
	OVERFLOW_CLIP,
	OVERFLOW_ERROR,
};

void text_draw(const struct content *content, const struct view *view, struct picture *picture)
{
	const struct shown_text *own = content->own;
	uint64_t time = view->elapsed + view->head_start.motion;

	if (own->moves)
		picture->changes_at = view->now.steady +
				      scroll_draw(&own->scroll, view->wiring, time, picture->ram);
	else
		memcpy(picture->ram, own->ram, TM16_RAM_MAX);
}

void text_finish(struct content *content)
{
	struct shown_text *own = content->own;

	tm16_text_finish(&own->scroll.strip);
}

/* A text that fits passes the time on, or 9998 and 10002 in turn would only ever show 1000. */
static uint64_t take_over(struct content *content, const struct content *old,
			  const struct view *view, bool is_stream)
{
	const struct shown_text *own = content->own, *before = old->own;
	uint64_t time = view->elapsed + view->head_start.motion;

	if (own->moves && before->moves) {
		if (!is_stream && !scroll_is_like(&own->scroll, &before->scroll, view->wiring))
			return 0;
		time = scroll_take_over(&own->scroll, &before->scroll, time);
	} else if (!is_stream || !(before->moves || view->head_start.motion) ||
		   !tm16_text_has_same_words(&own->scroll.strip, &before->scroll.strip)) {
		return 0;
	}

	/* From the middle, it takes a whole round to be seen whole. */
	if (time && own->moves)
		content->pass = scroll_get_round(&own->scroll);
	return time;
}

static void clip(struct content *content, const struct tm16_text *strip,
		 const struct tm16_wiring *wiring, enum tm16_align align,
		 struct tm16_window *window)
{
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

static void warn_if_json(struct content *content, const char *text, const struct draft *draft)
{
	text += strspn(text, " \t\r\n");
	if (text[0] != '{' || !strspn(text + 1 + strspn(text + 1, " \t\r\n"), "\"'"))
		return;
	if (draft->is_configured)
		content_warn(content, "a screen from the config shows JSON as text; to show one "
				      "value of it, add field = NAME");
	else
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

bool text_set(struct content *content, const char *text, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	enum overflow overflow =
		args_get_choice(content->args, "overflow", overflow_names, OVERFLOW_SCROLL);
	enum tm16_align align =
		args_get_choice(content->args, "align", align_names, TM16_ALIGN_AUTO);
	struct shown_text *own = content->own;
	struct tm16_text *strip = &own->scroll.strip;
	struct tm16_window window;

	content->text = must(strdup(text));
	text_lay_out(strip, text, wiring);
	content_warn_unknown(content, strip->unknown);
	warn_if_json(content, text, draft);

	if (align == TM16_ALIGN_AUTO && content->label &&
	    strip->length + content->label->width <= wiring->cell_count)
		align = TM16_ALIGN_RIGHT;

	bool stands = tm16_text_place(strip, wiring, align, &window);

	if (!stands && overflow == OVERFLOW_ERROR)
		return refuse_overflow(strip, draft);
	if (!stands && overflow == OVERFLOW_SCROLL) {
		own->moves = true;
		scroll_set_pace(&own->scroll, content->args, draft->config);
		content_plan_scroll(content, &own->scroll, wiring);
		return true;
	}

	if (!stands)
		clip(content, strip, wiring, align, &window);
	content_warn_spelled(content, window.spelled);
	content_warn_lost(content, tm16_wiring_draw(wiring, window.cells, own->ram), wiring);
	return true;
}

void text_allow_overflow(json_t *args)
{
	if (args_get_choice(args, "overflow", overflow_names, OVERFLOW_SCROLL) == OVERFLOW_ERROR)
		json_object_del(args, "overflow");
}

static bool make_text(struct content *content, const struct draft *draft)
{
	return text_set(content, args_get_text(content->args, "text", ""), draft);
}

const struct content_kind text_kind = {
	"text", sizeof(struct shown_text), make_text, text_draw, take_over, text_finish,
};
const struct content_kind notify_kind = {
	"notify", sizeof(struct shown_text), make_text, text_draw, take_over, text_finish,
};
