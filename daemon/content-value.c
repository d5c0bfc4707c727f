/* Contents that show a measured value: a number and a bar. */
#include <string.h>

#include "content.h"
#include "reading.h"

static struct reading get_reading(const json_t *args)
{
	const char *text = args_get_text(args, "value", NULL);
	struct reading reading = { args_get_number(args, "value", 0) };

	if (text)
		reading_parse(&reading, text);
	return reading;
}

/* A dead sensor must not leave its last value on the panel. */
static bool show_no_value(struct content *content, const struct tm16_wiring *wiring)
{
	struct picture dashes;

	content_draw_dashes(wiring, &dashes);
	memcpy(content->ram, dashes.ram, TM16_RAM_MAX);
	content->text = must(strdup(dashes.text));
	content->draw = content_draw_ram;
	return true;
}

bool content_make_number(struct content *content, const struct draft *draft)
{
	const struct tm16_wiring *wiring = &draft->config->panel.wiring;
	struct reading reading = get_reading(content->args);
	struct tm16_number_format format = {
		.decimals = (int)args_get_number(content->args, "decimals", TM16_DECIMALS_AUTO),
		.pad_with_zeros = args_get_bool(content->args, "pad", false),
		.unit = args_get_text(content->args, "unit", reading.unit),
		.align = args_get_choice(content->args, "align", align_names, TM16_ALIGN_RIGHT),
	};
	double value = reading.value;
	char text[TM16_NUMBER_TEXT_SIZE];

	if (isnan(value))
		return show_no_value(content, wiring);
	if (format.unit[0])
		tm16_number_weigh_unit(value, &format, wiring);
	if (!format.unit)
		content_warn(content, "there is no room for the unit");

	int decimals = tm16_number_fit(text, value, &format, wiring);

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
	double share = (get_reading(content->args).value - min) / (max - min);
	bool matrix = wiring->kind == TM16_KIND_MATRIX;
	uint32_t cells[TM16_CELLS_MAX] = { 0 };

	if (!(min < max) || !isfinite(max - min))
		return refuse(draft->refusal, REFUSAL_BAD_ARGUMENT, "min must be less than max");
	if (isnan(share))
		return show_no_value(content, wiring);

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
