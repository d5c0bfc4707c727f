#include "draw.h"

#include <stdlib.h>
#include <string.h>

#include "face.h"
#include "plain.h"

#define LEVELS 8
#define MAX_DIGITS 64
#define MAX_MATRIX_ROWS 32
/* With the frame and a colon, this fills an 80-column terminal. */
#define PANEL_COLUMNS 72
#define COLON_COLUMNS 2

/* Select Graphic Rendition parameters. The panel has its own background, to suit any theme. */
#define INK_PLAIN "0"
#define INK_BOLD "0;1"
#define INK_FAINT "0;38;5;244"
#define INK_YELLOW "0;33"
#define INK_RED "0;1;31"
#define ON_PANEL(colour) "0;48;5;232;38;5;" #colour
#define INK_UNLIT ON_PANEL(238)
#define INK_OFFLINE ON_PANEL(245)

static const char *const level_inks[LEVELS] = {
	ON_PANEL(88),  ON_PANEL(88),  ON_PANEL(124), ON_PANEL(124),
	ON_PANEL(160), ON_PANEL(160), ON_PANEL(196), ON_PANEL(196),
};

struct picture {
	FILE *out;
	bool terminal;
	bool colour;
	const char *ink;
	int lines;

	const json_t *state;
	/* Where the lights come from: the state, or its chip model. */
	const json_t *shown;
	const char *lit_ink;
	bool on;
	int level;
	int digits;
};

static const char *string_of(const json_t *object, const char *key)
{
	const char *value = json_string_value(json_object_get(object, key));

	return value ? value : "";
}

static int count_of(const json_t *object, const char *key, int most)
{
	json_int_t value = json_integer_value(json_object_get(object, key));

	if (value < 0)
		return 0;
	return value > most ? most : (int)value;
}

static unsigned int digit_value(const struct picture *pic, int digit)
{
	return json_integer_value(json_array_get(json_object_get(pic->shown, "segments"), digit));
}

static void put(struct picture *pic, const char *ink, const char *text)
{
	if (pic->colour && strcmp(ink, pic->ink) != 0)
		fprintf(pic->out, "\033[%sm", ink);
	pic->ink = ink;
	plain_print(pic->out, text);
}

static void end_line(struct picture *pic, const char *ink, const char *last)
{
	put(pic, ink, last);
	put(pic, INK_PLAIN, "");
	fputs(pic->terminal ? "\033[K\n" : "\n", pic->out);
	pic->lines++;
}

/* An unlit light differs in shape, not only in colour, so a copy of the text still reads. */
static void put_light(struct picture *pic, bool lit, const char *shape, const char *dark)
{
	if (lit && pic->on)
		put(pic, pic->lit_ink, shape);
	else
		put(pic, INK_UNLIT, dark);
}

static void draw_edge(struct picture *pic, const char *left, int columns, const char *right)
{
	put(pic, INK_FAINT, left);
	for (int i = 0; i < columns; i++)
		put(pic, INK_FAINT, "─");
	end_line(pic, INK_FAINT, right);
}

static void draw_digit_row(struct picture *pic, const struct face *face, int row, int digit)
{
	unsigned int value = face_join_halves(digit_value(pic, digit));

	for (int column = 0; column < face->width; column++) {
		struct face_cell cell = face_cell(face, row, column);
		char shape[8];

		snprintf(shape, sizeof(shape), "%.*s", cell.shape_bytes, cell.shape);
		put_light(pic, value & cell.bits, shape, " ");
	}
}

static void draw_digits(struct picture *pic, bool fourteen_segments)
{
	const struct face *face = face_choose(fourteen_segments, pic->digits, PANEL_COLUMNS);
	bool has_colon = json_object_get(pic->state, "colon_after");
	int colon_after = has_colon ? count_of(pic->state, "colon_after", pic->digits) : -1;
	bool colon_lit = json_is_true(json_object_get(pic->shown, "colon"));
	int columns = 2 + pic->digits * face->width + (has_colon ? COLON_COLUMNS : 0);

	draw_edge(pic, "╭", columns, "╮");
	for (int row = 0; row < face->height; row++) {
		bool colon_row = row == face->colon_rows[0] || row == face->colon_rows[1];

		put(pic, INK_FAINT, "│");
		put(pic, INK_UNLIT, "  ");
		for (int digit = 0; digit <= pic->digits; digit++) {
			if (digit == colon_after)
				put_light(pic, colon_lit, colon_row ? "● " : "  ", "  ");
			if (digit < pic->digits)
				draw_digit_row(pic, face, row, digit);
		}
		end_line(pic, INK_FAINT, "│");
	}
	draw_edge(pic, "╰", columns, "╯");
}

static void draw_matrix(struct picture *pic)
{
	int rows = count_of(pic->state, "rows", MAX_MATRIX_ROWS);
	int columns = 1 + 2 * pic->digits;

	draw_edge(pic, "╭", columns, "╮");
	for (int row = 0; row < rows; row++) {
		put(pic, INK_FAINT, "│");
		put(pic, INK_UNLIT, " ");
		for (int column = 0; column < pic->digits; column++)
			put_light(pic, digit_value(pic, column) >> row & 1, "● ", "· ");
		end_line(pic, INK_FAINT, "│");
	}
	draw_edge(pic, "╰", columns, "╯");
}

static void draw_leds(struct picture *pic)
{
	json_t *leds = json_object_get(pic->shown, "leds");
	const char *name;
	json_t *value;
	size_t used = 0;

	json_object_foreach (leds, name, value) {
		bool lit = pic->on && json_is_true(value);
		size_t columns = strlen(name) + 4;

		if (used > 0 && used + columns > PANEL_COLUMNS) {
			end_line(pic, INK_PLAIN, "");
			used = 0;
		}
		put(pic, INK_PLAIN, used > 0 ? "  " : " ");
		put(pic, lit ? INK_RED : INK_FAINT, lit ? "● " : "○ ");
		put(pic, lit ? INK_PLAIN : INK_FAINT, name);
		used += columns;
	}
	if (used > 0)
		end_line(pic, INK_PLAIN, "");
}

static void draw_caption(struct picture *pic)
{
	const char *text = string_of(pic->state, "text");
	char level[32];

	put(pic, INK_PLAIN, " ");
	put(pic, INK_BOLD, string_of(pic->state, "name"));
	put(pic, INK_FAINT, "  ");
	put(pic, INK_FAINT, string_of(pic->state, "chip"));
	put(pic, INK_FAINT, pic->shown == pic->state ? "" : " (simulated)");
	snprintf(level, sizeof(level), "  brightness %d/%d", pic->level, LEVELS - 1);
	put(pic, INK_FAINT, level);
	put(pic, INK_YELLOW, pic->on ? "" : "  off");
	if (*text) {
		put(pic, INK_PLAIN, "  \"");
		put(pic, INK_PLAIN, text);
	}
	end_line(pic, INK_PLAIN, *text ? "\"" : "");
}

static void draw_note(struct picture *pic, const char *ink, const char *label, const char *text)
{
	put(pic, ink, label);
	end_line(pic, ink, text);
}

static void draw_notes(struct picture *pic, bool offline)
{
	json_t *warnings = json_object_get(pic->state, "warnings");
	json_t *warning;
	size_t i;

	if (offline)
		draw_note(pic, INK_RED, " offline: ", string_of(pic->state, "fault"));
	if (json_integer_value(json_object_get(pic->shown, "faults")) > 0)
		draw_note(pic, INK_RED, " bus fault: ", string_of(pic->shown, "last_fault"));
	json_array_foreach (warnings, i, warning)
		draw_note(pic, INK_YELLOW, " warning: ", json_string_value(warning));
}

int draw_display(FILE *out, const json_t *state, bool terminal)
{
	const json_t *sim = json_object_get(state, "sim");
	const char *kind = string_of(state, "kind");
	const char *no_colour = getenv("NO_COLOR");
	bool offline = json_is_false(json_object_get(state, "online"));
	struct picture pic = {
		.out = out,
		.terminal = terminal,
		.colour = terminal && !(no_colour && *no_colour),
		.ink = INK_PLAIN,
		.state = state,
		.shown = json_is_object(sim) ? sim : state,
		.digits = count_of(state, "digits", MAX_DIGITS),
	};

	pic.on = json_is_true(json_object_get(pic.shown, "on"));
	/* The command that switches a chip off carries no level, so its model has none to tell. */
	pic.level = count_of(pic.on ? pic.shown : state, "brightness", LEVELS - 1);
	pic.lit_ink = offline ? INK_OFFLINE : level_inks[pic.level];

	/* Wrapping is off meanwhile: a wrapped line would make the line count wrong. */
	if (terminal)
		fputs("\033[?7l", out);
	if (strcmp(kind, "matrix") == 0)
		draw_matrix(&pic);
	else
		draw_digits(&pic, strcmp(kind, "14-segment") == 0);
	draw_leds(&pic);
	draw_caption(&pic);
	draw_notes(&pic, offline);
	if (terminal)
		fputs("\033[?7h", out);
	return pic.lines;
}
