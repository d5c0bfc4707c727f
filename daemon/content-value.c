/* Contents that show a measured value: a number and a bar. */
#include <string.h>

#include "content.h"

bool content_make_number(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	struct tm16_number_format format = {
		.decimals = (int)args_get_number(content->args, "decimals", TM16_DECIMALS_AUTO),
		.pad_with_zeros = args_get_bool(content->args, "pad", false),
		.unit = args_get_text(content->args, "unit", NULL),
	};
	double value = args_get_number(content->args, "value", 0);
	char text[TM16_NUMBER_TEXT_SIZE];
	int decimals = tm16_number_fit(text, value, &format, wiring);

	if (decimals < 0 && format.unit) {
		content_warn(content, "there is no room for the unit");
		format.unit = NULL;
		decimals = tm16_number_fit(text, value, &format, wiring);
	}
	if (decimals < 0)
		content_warn(content, "%.15g does not fit in %u digits", value, wiring->cell_count);
	else if (decimals < format.decimals)
		content_warn(content, "only %d of %d decimals can be shown", decimals,
			     format.decimals);

	if (!json_object_get(content->args, "align"))
		json_put(content->args, "align", json_string("right"));
	return content_set_text(content, text, draft);
}

bool content_make_bar(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	double min = args_get_number(content->args, "min", 0);
	double max = args_get_number(content->args, "max", 100);
	double share = (args_get_number(content->args, "value", 0) - min) / (max - min);
	bool matrix = wiring->kind == TM16_KIND_MATRIX;
	uint32_t cells[TM16_CELLS_MAX] = { 0 };

	if (!(min < max) || !isfinite(max - min))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT, "min must be less than max");

	/* A digit is two steps: its left side, then its right. */
	long steps = lround(fmin(fmax(share, 0), 1) * wiring->cell_count * (matrix ? 1 : 2));

	for (long step = 0; step < steps; step++) {
		if (matrix)
			cells[step] = BIT(wiring->rows) - 1;
		else if (step % 2)
			cells[step / 2] |= BIT(TM16_SEG_B) | BIT(TM16_SEG_C);
		else
			cells[step / 2] |= BIT(TM16_SEG_E) | BIT(TM16_SEG_F);
	}
	content_set_cells(content, cells, wiring);
	return true;
}
