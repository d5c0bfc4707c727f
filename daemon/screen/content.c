#include <stdlib.h>
#include <string.h>

#include "screen/content.h"
#include "text/font.h"

/* One such write may be a correction. Two in a row are a stream, whatever they say. */
#define HASTY_NS (2 * NS_PER_S)
/* After a briefer label, a value would seem to belong to the label before. */
#define LABEL_MIN_NS (NS_PER_S / 4)

static bool set_blinking(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	const json_t *digits = json_object_get(content->args, "blink_digits"), *item;
	bool has_digits = json_array_size(digits);
	size_t i;

	json_array_foreach (digits, i, item) {
		unsigned digit = (unsigned)json_integer_value(item);

		if (digit > wiring->cell_count)
			return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT,
				      "blink_digits must be from 1 to %u, not %u",
				      wiring->cell_count, digit);
		for (unsigned bit = 0; bit < TM16_CELL_BITS; bit++)
			tm16_ram_set(content->blink_ram, wiring->cells[digit - 1][bit]);
	}

	if (!has_digits)
		memset(content->blink_ram, 0xff, TM16_RAM_MAX);
	if (args_get_bool(content->args, "blink", has_digits))
		content->blink =
			args_get_duration(content->args, "blink_interval", DEFAULT_BLINK_NS);
	return true;
}

/* What moves takes the whole panel. */
static bool add_label(const struct content *content, const struct view *view,
		      struct picture *picture)
{
	return !content->pass && label_draw_in_front(content->label, view->wiring, picture->ram);
}

static void plan_label(struct content *content, const struct draft *draft)
{
	struct view view = { &draft->config->panel.wiring, draft->now };
	struct picture picture;

	content_draw_lit(content, &view, &picture);
	if (!add_label(content, &view, &picture))
		content->intro = content->label->time;
	if (content->label->scroll.strip.unknown)
		content_warn(content, "no glyph for U+%04X in the label: it is left blank",
			     content->label->scroll.strip.unknown);
}

struct content *content_new(const struct content_kind *kind, json_t *args,
			    const struct draft *draft)
{
	struct content *content = must(calloc(1, sizeof(*content)));

	content->kind = kind;
	content->own = must(calloc(1, kind->size));
	content->args = json_incref(args);
	content->label = label_new(args_get_text(args, "label", ""), draft->config);
	if (!set_blinking(content, draft) || !kind->make(content, draft)) {
		content_free(content);
		return NULL;
	}

	if (content->label)
		plan_label(content, draft);
	return content;
}

void content_free(struct content *content)
{
	if (!content)
		return;

	json_decref(content->args);
	json_decref(content->warnings);
	if (content->kind->finish)
		content->kind->finish(content);
	label_free(content->label);
	free(content->own);
	free(content->text);
	free(content);
}

void content_warn(struct content *content, const char *format, ...)
{
	char warning[256];
	va_list args;

	va_start(args, format);
	tm16_vformat(warning, sizeof(warning), format, args);
	va_end(args);

	if (!content->warnings)
		content->warnings = json_array();
	json_array_append_new(content->warnings, json_string(warning));
}

/* A content starts to move only when its label has gone. */
static struct view after_intro(const struct content *content, const struct view *view)
{
	uint64_t haste = label_get_haste(content->label, view->head_start.label_limit);
	uint64_t intro = content->intro / haste;
	struct view later = *view;

	later.elapsed -= min_u64(later.elapsed, intro - min_u64(intro, view->head_start.label));
	return later;
}

void content_draw_lit(const struct content *content, const struct view *view,
		      struct picture *picture)
{
	*picture = (struct picture){
		.text = content && content->text ? content->text : "",
		.changes_at = NEVER,
	};
	if (view->is_stale) {
		picture_set_dashes(picture, view->wiring);
	} else if (content) {
		struct view later = after_intro(content, view);

		content->kind->draw(content, &later, picture);
	}
}

static void draw_label(const struct content *content, const struct view *view,
		       struct picture *picture)
{
	uint64_t haste = label_get_haste(content->label, view->head_start.label_limit);
	uint64_t time = view->elapsed + view->head_start.label;

	if (add_label(content, view, picture) || time >= content->label->time / haste)
		return;

	uint64_t left = label_draw_alone(content->label, view->wiring, time * haste, picture->ram);

	picture->changes_at = view->now.steady + max_u64(left / haste, 1);
}

void content_draw(const struct content *content, const struct view *view, struct picture *picture)
{
	uint64_t time = view->elapsed + view->head_start.blink;

	content_draw_lit(content, view, picture);
	if (content && content->label)
		draw_label(content, view, picture);
	if (!content || !content->blink || view->is_stale)
		return;

	for (size_t i = 0; i < TM16_RAM_MAX && time / content->blink % 2; i++)
		picture->ram[i] &= ~content->blink_ram[i];
	picture->changes_at = min_u64(picture->changes_at,
				      view->now.steady + content->blink - time % content->blink);
}

static uint64_t tighter(uint64_t limit, uint64_t other)
{
	return limit && other ? min_u64(limit, other) : max_u64(limit, other);
}

void head_start_fit_label(struct head_start *head_start, uint64_t elapsed, uint64_t left)
{
	head_start->label_limit = tighter(head_start->label_limit,
					  elapsed + head_start->label + label_get_share(left));
}

/* If one of the last two labels left its value too little time, the next is likely to as well. */
static struct head_start change_label(const struct content *old, const struct view *view)
{
	uint64_t share = label_get_share(view->elapsed + view->head_start.label);
	uint64_t missed = share < old->intro ? max_u64(share, LABEL_MIN_NS) : 0;
	uint64_t limit = tighter(missed, view->head_start.missed_limit);

	/* The first such write may be a correction, which is there to stay. */
	if (missed && !view->head_start.missed_limit)
		limit = max_u64(limit, NS_PER_S);
	return (struct head_start){ .label_limit = limit, .missed_limit = missed };
}

struct head_start content_take_over(struct content *content, const struct content *old,
				    const struct view *view)
{
	struct head_start head_start = { 0 };
	struct view later = after_intro(old, view);

	/* Another label is another reading, which starts from its beginning. */
	if (strcmp(args_get_text(content->args, "label", ""),
		   args_get_text(old->args, "label", "")) != 0)
		return change_label(old, view);

	head_start.label_limit = view->head_start.label_limit;
	head_start.missed_limit = view->head_start.missed_limit;
	head_start.label = view->elapsed + view->head_start.label;
	if (view->elapsed < HASTY_NS)
		head_start.hasty_writes = view->head_start.hasty_writes + 1;
	if (content->kind->take_over && content->kind->take_over == old->kind->take_over)
		head_start.motion =
			content->kind->take_over(content, old, &later, head_start.hasty_writes > 1);
	if (content->blink && content->blink == old->blink)
		head_start.blink = (view->elapsed + view->head_start.blink) % (2 * content->blink);
	return head_start;
}

static bool lacks_dash(const struct tm16_wiring *wiring)
{
	return wiring->kind == TM16_KIND_MATRIX &&
	       !(tm16_font_get(wiring, '-').cells[0] & (BIT(wiring->rows) - 1));
}

void picture_set_dashes(struct picture *picture, const struct tm16_wiring *wiring)
{
	struct tm16_window window;
	struct tm16_text dashes;

	*picture = (struct picture){ .text = picture->scratch, .changes_at = NEVER };
	tm16_number_dashes(picture->scratch, wiring);
	if (tm16_text_init(&dashes, picture->scratch, wiring))
		out_of_memory();
	tm16_text_place(&dashes, wiring, TM16_ALIGN_CENTER, &window);

	/* A gauge has no row for a dash, and would look empty. Every other bar is no level. */
	for (unsigned i = 0; i < wiring->cell_count && lacks_dash(wiring); i++)
		window.cells[i] = i % 2 ? 0 : BIT(wiring->rows) - 1;
	tm16_wiring_draw(wiring, window.cells, picture->ram);
	tm16_text_finish(&dashes);
}
