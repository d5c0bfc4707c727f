/* Lays text out as a strip, so that each number in it reads as itself. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "text/font.h"
#include "text/number-find.h"
#include "text/text.h"
#include "util/fold.h"
#include "util/parse.h"

/* A character, and what it is to the number around it. */
struct letter {
	ucs4_t character;
	bool in_number, continues_number;
	/* It is not part of a number, but has no space between itself and one. */
	bool touches_number;
};

struct pen {
	struct tm16_text *text;
	const struct tm16_wiring *wiring;
	/* The marks that get a cell of their own if they are part of a number. */
	uint32_t spells;
	/* The last character that has a cell, or 0. */
	ucs4_t previous;
};

static bool is_digit(ucs4_t character)
{
	return character >= '0' && character <= '9';
}

static void add_cell(struct tm16_text *text, uint32_t cell)
{
	text->cells[text->length++] = cell;
}

static uint32_t notes_for(const struct letter *letter)
{
	return (letter->in_number ? TM16_NOTE_NUMBER : 0) |
	       (letter->continues_number ? TM16_NOTE_JOINED : 0);
}

/* On seven segments "30s" would read 305, and the dot in the glyph of "!" would make "!5" .5. */
static bool would_run_together(const struct pen *pen, ucs4_t character)
{
	const struct tm16_wiring *wiring = pen->wiring;

	if (!pen->previous || is_digit(pen->previous) == is_digit(character))
		return false;
	if (!is_digit(character))
		return tm16_font_looks_like_digit(wiring, character);
	return tm16_font_looks_like_digit(wiring, pen->previous) ||
	       (wiring->kind != TM16_KIND_MATRIX &&
		tm16_font_get(wiring, pen->previous).cells[0] & TM16_CELL_DOT);
}

/* Keeps a digit apart from a neighbour that would read as more of its number. */
static void keep_apart(struct pen *pen, ucs4_t character, uint32_t notes)
{
	int cells = pen->wiring->kind == TM16_KIND_MATRIX ? 2 : 1;

	for (int i = 0; i < cells && would_run_together(pen, character); i++) {
		add_cell(pen->text, notes);
		pen->text->added++;
	}
	pen->previous = character;
}

/* A dot or a colon joins the cell before it, or a blank one if that has one already. */
static void add_mark(struct pen *pen, const struct letter *letter, uint32_t mark)
{
	struct tm16_text *text = pen->text;

	/* To what stands before it, the point of ".5" is where a digit begins. */
	if (letter->in_number)
		keep_apart(pen, '0', 0);

	bool has_carrier = text->length && !(text->cells[text->length - 1] & TM16_CELL_MARKS);

	if (letter->in_number && mark & pen->spells) {
		add_cell(text, TM16_CELL_UNDERSCORE | notes_for(letter));
		text->added += has_carrier;
		text->spelled |= mark;
		return;
	}

	if (!has_carrier)
		add_cell(text, TM16_NOTE_CARRIER | notes_for(letter));
	text->cells[text->length - 1] |= mark | (letter->in_number ? TM16_NOTE_VITAL_MARK : 0);
}

static void add_glyph(struct pen *pen, const struct letter *letter)
{
	struct tm16_glyph glyph = tm16_font_get(pen->wiring, letter->character);
	bool is_matrix = pen->wiring->kind == TM16_KIND_MATRIX;
	struct tm16_text *text = pen->text;
	uint32_t notes = notes_for(letter);

	keep_apart(pen, letter->character, notes);
	if (is_matrix && text->length)
		add_cell(text, notes);

	for (unsigned i = 0; i < glyph.width; i++) {
		add_cell(text, glyph.cells[i] | notes);
		/* Half a letter can be a point or a minus: the last column of L is one pixel. */
		if (letter->in_number || letter->touches_number)
			notes |= TM16_NOTE_JOINED;
	}
}

/* Lays out the strip, and returns whether it can stand still. */
static bool fill(struct tm16_text *text, const char *folded, const struct tm16_wiring *wiring,
		 uint32_t spells)
{
	struct tm16_span number = tm16_number_find(folded, 0);
	struct pen pen = { text, wiring, spells };
	bool on_digits = wiring->kind != TM16_KIND_MATRIX;
	struct tm16_window window;

	text->length = text->added = 0;
	for (size_t at = 0, next; folded[at]; at = next) {
		bool follows_number = at == number.end;
		struct letter letter;

		if (follows_number)
			number = tm16_number_find(folded, at);
		next = at + (size_t)u8_strmbtouc(&letter.character, (const uint8_t *)folded + at);
		letter.in_number = at >= number.start;
		letter.continues_number = at > number.start;
		letter.touches_number = follows_number || (next == number.start && folded[next]);

		/* With a gap instead, "CO2 800" would end in "2 800". */
		if (letter.character == 'O' && is_digit((ucs4_t)folded[next]) &&
		    tm16_font_looks_like_digit(wiring, 'O'))
			letter.character = 'o';

		if (on_digits && strchr(".,", folded[at]))
			add_mark(&pen, &letter, TM16_CELL_DOT);
		else if (on_digits && strchr(":;", folded[at]))
			add_mark(&pen, &letter, TM16_CELL_COLON);
		else
			add_glyph(&pen, &letter);
	}
	return tm16_text_place(text, wiring, TM16_ALIGN_AUTO, &window);
}

static bool is_sign(const char *plus)
{
	const char *next = plus + strspn(plus, " +-");

	return tm16_number_find(plus, 0).start <= (size_t)(next - plus) &&
	       strpbrk(next, TM16_DIGITS);
}

/* Seven segments can only draw a plus as "-1", so beside a number it is left out. */
static void drop_pluses(struct tm16_text *text, char *folded)
{
	char *out = folded, last_seen = '\0';

	for (const char *at = folded; *at; at++) {
		bool leads = *at == '+' && is_sign(at);
		bool trails = *at == '+' && is_digit((ucs4_t)last_seen);

		if (trails && !(leads && at[-1] == ' ') && !text->unknown)
			text->unknown = '+';
		if (!strchr(" .,+", *at))
			last_seen = *at;
		if (!leads && !trails)
			*out++ = *at;
		else if (out > folded && out[-1] != ' ')
			*out++ = ' ';
	}
	*out = '\0';
}

/* Returns the new length. The rest of the text moves up. */
static size_t make_plain(char *digits, size_t length)
{
	char number[TM16_NUMBER_SIZE], plain[TM16_NUMBER_SIZE];

	tm16_format(number, sizeof(number), "%.*s", (int)length, digits);
	if (length >= sizeof(number) || !tm16_plain_number(number, plain))
		return length;

	memmove(mempcpy(digits, plain, strlen(plain)), digits + length,
		strlen(digits + length) + 1);
	return strlen(plain);
}

/* Takes the marks between thousands out of each number, and the spaces too if `spaces`. */
static void ungroup(char *folded, bool spaces)
{
	for (struct tm16_span span = tm16_number_find(folded, 0); folded[span.start];
	     span = tm16_number_find(folded, span.end)) {
		/* Each part of a range such as "1,000.5-2,000.5" has its own groups. */
		for (size_t at = span.start; at < span.end; at++) {
			size_t length =
				min_u64(span.end - at, strspn(folded + at, "0123456789.,' "));
			size_t plain_length = spaces || !memchr(folded + at, ' ', length)
						      ? make_plain(folded + at, length)
						      : length;

			span.end -= length - plain_length;
			at += plain_length;
		}
	}
}

/* Whether the text is a number with spaces between its thousands, and perhaps a unit. */
static bool is_spaced_reading(const char *folded)
{
	struct tm16_span number = tm16_number_find(folded, 0);

	return !number.start && memchr(folded, ' ', number.end) &&
	       !folded[tm16_number_find(folded, number.end).start];
}

/* The marks that no place between two digits can show. */
static uint32_t find_missing_marks(const struct tm16_wiring *wiring)
{
	uint32_t missing = TM16_CELL_MARKS;

	for (unsigned i = 0; !i || i + 1 < wiring->cell_count; i++) {
		if (tm16_wiring_can_show(wiring, i, TM16_CELL_DOT))
			missing &= ~TM16_CELL_DOT;
		if (tm16_wiring_can_show(wiring, i, TM16_CELL_COLON))
			missing &= ~TM16_CELL_COLON;
	}
	return missing;
}

/* Tries the text as it came, and then gives up what matters least until it can stand still. */
static void lay_out(struct tm16_text *text, char *folded, const struct tm16_wiring *wiring)
{
	bool on_digits = wiring->kind != TM16_KIND_MATRIX;
	char number[TM16_NUMBER_SIZE], plain[TM16_NUMBER_SIZE];

	if (wiring->kind == TM16_KIND_7_SEGMENT && !tm16_font_is_own(wiring, '+'))
		drop_pluses(text, folded);

	const char *start = folded + strspn(folded, " ");

	tm16_format(number, sizeof(number), "%s", start);
	text->is_number =
		strlen(start) < sizeof(number) && tm16_plain_number(tm16_trim(number), plain);
	text->is_time = strchr(start, ':') && !start[strspn(start, "0123456789:-")];
	if (on_digits && !text->is_number)
		ungroup(folded, false);
	if (!text->is_number && fill(text, folded, wiring, 0))
		return;

	/* Space around a number, or around text that does not fit, comes from a template. */
	folded = tm16_trim(folded);
	if (text->is_number && !strchr(folded, ' '))
		folded = plain;
	if (fill(text, folded, wiring, 0))
		return;

	/* "21 100" may be two numbers, so its space has stayed as long as there was room. */
	text->is_squeezed = (on_digits || text->is_number) && is_spaced_reading(folded);
	if (text->is_squeezed)
		ungroup(folded, true);
	if (text->is_squeezed && fill(text, folded, wiring, 0))
		return;

	/* It will move, and does so evenly if a mark that never has an LED always has a cell. */
	if (on_digits)
		fill(text, folded, wiring, find_missing_marks(wiring));
}

int tm16_text_init(struct tm16_text *text, const char *utf8, const struct tm16_wiring *wiring)
{
	/* The most cells that a character can take, with the gaps before it. */
	size_t widest = wiring->kind == TM16_KIND_MATRIX ? TM16_GLYPH_WIDTH_MAX + 3 : 2;
	struct tm16_folded folded;
	int ret = tm16_font_fold(&folded, utf8, wiring);

	*text = (struct tm16_text){ 0 };
	if (ret)
		return ret;

	text->unknown = folded.unknown;
	text->is_ascii = u8_mbsnlen((const uint8_t *)utf8, strlen(utf8)) == strlen(utf8);
	text->cells = calloc(strlen(folded.text) * widest + 1, sizeof(uint32_t));
	if (text->cells)
		lay_out(text, folded.text, wiring);
	free(folded.text);
	return text->cells ? 0 : -ENOMEM;
}

void tm16_text_finish(struct tm16_text *text)
{
	free(text->cells);
	*text = (struct tm16_text){ 0 };
}

/* The lights of the next cell that is neither blank nor part of a number; 0 at the end. */
static uint32_t next_of_words(const struct tm16_text *text, size_t *index)
{
	while (*index < text->length) {
		uint32_t cell = text->cells[(*index)++];

		if (!(cell & (TM16_NOTE_NUMBER | TM16_NOTE_VITAL_MARK)) && cell & TM16_CELL_LIGHTS)
			return cell & TM16_CELL_LIGHTS;
	}
	return 0;
}

bool tm16_text_has_same_words(const struct tm16_text *a, const struct tm16_text *b)
{
	size_t in_a = 0, in_b = 0;
	uint32_t cell;

	do {
		cell = next_of_words(a, &in_a);
		if (cell != next_of_words(b, &in_b))
			return false;
	} while (cell);
	return true;
}
