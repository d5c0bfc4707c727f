/* A measured value, rounded to fit. */
#include "screen/text.h"

static bool make_number(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	struct tm16_reading reading = args_get_reading(content->args, "value");
	struct tm16_number_format format = {
		.decimals = (int)args_get_number(content->args, "decimals", TM16_DECIMALS_AUTO),
		.pad_with_zeros = args_get_bool(content->args, "pad", false),
		.unit = args_get_text(content->args, "unit", reading.unit),
		.align = args_get_choice(content->args, "align", align_names, TM16_ALIGN_RIGHT),
	};
	struct shown_text *own = content->own;
	double value = reading.value;
	char text[TM16_NUMBER_TEXT_SIZE];

	if (isnan(value))
		return content_set_dashes(content, own->ram, wiring);
	if (format.unit[0])
		tm16_number_weigh_unit(value, &format, wiring);
	if (!format.unit)
		content_warn(content, "there is no room for the unit");
	if (content->label && format.align == TM16_ALIGN_RIGHT)
		tm16_number_make_room(value, &format, content->label->width, wiring);

	int decimals = tm16_number_fit(text, value, &format, wiring);

	if (decimals < 0)
		content_warn(content, "%.15g does not fit in %u digits", value, wiring->cell_count);
	else if (decimals < format.decimals)
		content_warn(content, "only %d of %d decimals can be shown", decimals,
			     format.decimals);

	if (!json_object_get(content->args, "align"))
		json_put(content->args, "align", json_string("right"));
	return text_set(content, text, draft);
}

const struct content_kind number_kind = {
	"number", sizeof(struct shown_text), make_number, text_draw, .finish = text_finish,
};
