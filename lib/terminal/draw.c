#include "terminal/draw.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "terminal/face.h"
#include "tm16.h"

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

static const char *const level_inks[TM16_BRIGHTNESS_MAX + 1] = {
	ON_PANEL(88),  ON_PANEL(88),  ON_PANEL(124), ON_PANEL(124),
	ON_PANEL(160), ON_PANEL(160), ON_PANEL(196), ON_PANEL(196),
};

struct picture {
	const struct tm16_look *look;
	tm16_writer *write;
	void *data;
	bool terminal, colour;
	const char *ink, *lit_ink;
	int lines;
};

static void put_raw(struct picture *pic, const char *text)
{
	pic->write(pic->data, text, strlen(text));
}

static void put(struct picture *pic, const char *ink, const char *text)
{
	if (pic->colour && strcmp(ink, pic->ink) != 0) {
		put_raw(pic, "\033[");
		put_raw(pic, ink);
		put_raw(pic, "m");
	}
	pic->ink = ink;
	tm16_write_plain(pic->write, pic->data, text);
}

static void end_line(struct picture *pic, const char *ink, const char *last)
{
	put(pic, ink, last);
	put(pic, INK_PLAIN, "");
	put_raw(pic, pic->terminal ? "\033[K\n" : "\n");
	pic->lines++;
}

/* An unlit light differs in shape, not only in colour, so a copy of the text still reads. */
static void put_light(struct picture *pic, bool lit, const char *shape, const char *dark)
{
	if (lit && pic->look->on)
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

static void draw_digit_row(struct picture *pic, const struct tm16_face *face, int row, int digit)
{
	for (int column = 0; column < face->width; column++) {
		struct tm16_face_cell cell =
			tm16_face_cell(face, row, column, pic->look->segments[digit]);

		put_light(pic, cell.lit, cell.shape, " ");
	}
}

static void draw_digits(struct picture *pic, bool fourteen_segments)
{
	const struct tm16_look *look = pic->look;
	const struct tm16_face *face =
		tm16_face_choose(fourteen_segments, look->digits, PANEL_COLUMNS);
	int columns = 2 + look->digits * face->width + (look->colon_after ? COLON_COLUMNS : 0);

	draw_edge(pic, "╭", columns, "╮");
	for (int row = 0; row < face->height; row++) {
		bool colon_row = row == face->colon_rows[0] || row == face->colon_rows[1];

		put(pic, INK_FAINT, "│");
		put(pic, INK_UNLIT, "  ");
		for (int digit = 0; digit < look->digits; digit++) {
			draw_digit_row(pic, face, row, digit);
			if (digit + 1 == look->colon_after)
				put_light(pic, look->colon, colon_row ? "● " : "  ", "  ");
		}
		end_line(pic, INK_FAINT, "│");
	}
	draw_edge(pic, "╰", columns, "╯");
}

static void draw_matrix(struct picture *pic)
{
	const struct tm16_look *look = pic->look;
	int columns = 1 + 2 * look->digits;

	draw_edge(pic, "╭", columns, "╮");
	for (int row = 0; row < look->rows; row++) {
		put(pic, INK_FAINT, "│");
		put(pic, INK_UNLIT, " ");
		for (int column = 0; column < look->digits; column++)
			put_light(pic, look->segments[column] >> row & 1, "● ", "· ");
		end_line(pic, INK_FAINT, "│");
	}
	draw_edge(pic, "╰", columns, "╯");
}

static void draw_leds(struct picture *pic)
{
	const struct tm16_look *look = pic->look;
	size_t used = 0;

	for (size_t i = 0; i < look->led_count; i++) {
		const char *name = look->leds[i].name;
		bool lit = look->on && look->leds[i].on;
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
	const struct tm16_look *look = pic->look;
	const char *text = look->text;
	char level[32];

	put(pic, INK_PLAIN, " ");
	put(pic, INK_BOLD, look->name);
	put(pic, INK_FAINT, "  ");
	put(pic, INK_FAINT, look->chip);
	put(pic, INK_FAINT, look->simulated ? " (simulated)" : "");
	snprintf(level, sizeof(level), "  brightness %d/%d", look->brightness, TM16_BRIGHTNESS_MAX);
	put(pic, INK_FAINT, level);
	put(pic, INK_YELLOW, look->on ? "" : "  off");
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

static void draw_notes(struct picture *pic)
{
	const struct tm16_look *look = pic->look;

	if (look->fault)
		draw_note(pic, INK_RED, " offline: ", look->fault);
	if (look->bus_fault)
		draw_note(pic, INK_RED, " bus fault: ", look->bus_fault);
	for (size_t i = 0; i < look->warning_count; i++)
		draw_note(pic, INK_YELLOW, " warning: ", look->warnings[i]);
}

int tm16_draw_look(const struct tm16_look *look, bool terminal, tm16_writer *write, void *data)
{
	const char *no_colour = getenv("NO_COLOR");
	struct picture pic = {
		.look = look,
		.write = write,
		.data = data,
		.terminal = terminal,
		.colour = terminal && !(no_colour && *no_colour),
		.ink = INK_PLAIN,
		.lit_ink = look->fault ? INK_OFFLINE : level_inks[look->brightness],
	};

	/* Wrapping is off meanwhile: a wrapped line would make the line count wrong. */
	if (terminal)
		put_raw(&pic, "\033[?7l");
	if (strcmp(look->kind, "matrix") == 0)
		draw_matrix(&pic);
	else
		draw_digits(&pic, strcmp(look->kind, "14-segment") == 0);
	draw_leds(&pic);
	draw_caption(&pic);
	draw_notes(&pic);
	if (terminal)
		put_raw(&pic, "\033[?7h");
	return pic.lines;
}
