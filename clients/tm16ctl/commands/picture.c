#include "commands/picture.h"

#include "base/field.h"
#include "terminal/draw.h"

static int count_field(const json_t *object, const char *key, int most)
{
	json_int_t value = number_field(object, key);

	return value < 0 ? 0 : value > most ? most : (int)value;
}

int draw_display(FILE *out, const json_t *state, bool terminal)
{
	const json_t *sim = json_object_get(state, "sim"), *lit;
	const json_t *shown = json_is_object(sim) ? sim : state;
	const json_t *warnings = json_object_get(state, "warnings");
	bool on = json_is_true(json_object_get(shown, "on"));
	const char *name;
	struct tm16_look look = {
		.name = field(state, "name"),
		.chip = field(state, "chip"),
		.kind = field(state, "kind"),
		.text = field(state, "text"),
		.simulated = shown == sim,
		.on = on,
		/* The command that switches a chip off has no level, so the model knows none. */
		.brightness = count_field(on ? shown : state, "brightness", TM16_BRIGHTNESS_MAX),
		.digits = count_field(state, "digits", TM16_LOOK_DIGITS_MAX),
		.rows = count_field(state, "rows", TM16_LOOK_ROWS_MAX),
		.colon = json_is_true(json_object_get(shown, "colon")),
		.fault = json_is_false(json_object_get(state, "online")) ? field(state, "fault")
									 : NULL,
		.bus_fault = number_field(shown, "faults") > 0 ? field(shown, "last_fault") : NULL,
		.warning_count = min_u64(json_array_size(warnings), TM16_LOOK_WARNINGS_MAX),
	};

	look.colon_after = count_field(state, "colon_after", look.digits);
	for (int i = 0; i < look.digits; i++)
		look.segments[i] =
			json_integer_value(json_array_get(json_object_get(shown, "segments"), i));
	json_object_foreach (json_object_get(shown, "leds"), name, lit) {
		if (look.led_count < TM16_LOOK_LEDS_MAX)
			look.leds[look.led_count++] =
				(struct tm16_look_led){ name, json_is_true(lit) };
	}
	for (size_t i = 0; i < look.warning_count; i++)
		look.warnings[i] = json_string_value(json_array_get(warnings, i));
	return tm16_draw_look(&look, terminal, output_write, out);
}
