#include <stdlib.h>
#include <string.h>

#include "terminal/escapes.h"

#define SHIFT_IN '\x0f'
/* grep adds this to each colour, also in the middle of a number. */
#define GREP_ERASE "\x1b[K"

static const char *skip_range(const char *at, char first, char last)
{
	while (*at >= first && *at <= last)
		at++;
	return at;
}

static const char *skip_control(const char *at)
{
	at = skip_range(skip_range(at, '0', '?'), ' ', '/');
	if (*at < '@' || *at > '~')
		return NULL;

	/* On the Linux console and in tmux, "tput sgr0" ends with a shift-in. */
	return at + (at[0] == 'm' && at[1] == SHIFT_IN ? 2 : 1);
}

static const char *skip_command(const char *at)
{
	at += strcspn(at, "\a\x1b");
	if (*at == '\a')
		return at + 1;
	return *at && at[1] == '\\' ? at + 2 : NULL;
}

/* Returns what follows the sequence at `at`, or NULL if none is there. */
static const char *skip_sequence(const char *at)
{
	if (at[0] != TM16_ESCAPE)
		return NULL;
	if (at[1] == '[')
		return skip_control(at + 2);
	if (at[1] == ']')
		return skip_command(at + 2);
	if (at[1] == '7' || at[1] == '8' || at[1] == 'c')
		return at + 2;
	return (at[1] == '(' || at[1] == ')') && at[2] >= '0' && at[2] <= '~' ? at + 3 : NULL;
}

/* Whether the sequence at `at` wipes the line or the screen, or goes back to write it anew. */
static bool is_redraw(const char *at)
{
	if (at[1] != '[')
		return at[1] == 'c' || at[1] == '8';

	char *last;
	unsigned long number = strtoul(at + 2, &last, 10);

	if (*last == 'J' || *last == 'K')
		return number > 0;
	if (*last == ';' && number <= 1)
		number = strtoul(last + 1, &last, 10);
	return *last && (strchr("AFu", *last) || (strchr("GHf`", *last) && number <= 1));
}

bool tm16_ends_in_redraw(const char *text)
{
	const char *at = strrchr(text, TM16_ESCAPE), *after = at ? skip_sequence(at) : NULL;

	return after && !*after && is_redraw(at);
}

/* "tput sgr0" chooses a character set as part of its colour. */
static bool is_colour(const char *at, const char *after)
{
	return at[1] == '(' || at[1] == ')' || (at[1] == '[' && strchr("m\x0f", after[-1]));
}

/* Goes back by whole characters, but never past a line end or a tab. */
static char *step_back(const char *text, char *cursor, unsigned long count)
{
	while (count && cursor > text && (unsigned char)cursor[-1] >= ' ')
		count -= (*--cursor & 0xc0) != 0x80;
	return cursor;
}

static bool may_be_in_number(char byte)
{
	return byte & 0x80 || strchr("0123456789.,:'+- ", byte);
}

void tm16_strip_escapes(char *text)
{
	/* What lies between the two stays, unless more text comes to replace it. */
	char *cursor = text, *end = text;
	bool is_parted = false;

	for (const char *at = text, *after; *at; at = after ? after : at + 1) {
		after = skip_sequence(at);
		if (*at == '\b') {
			cursor = step_back(text, cursor, 1);
		} else if (!after) {
			if (*at == '\n' || *at == '\r')
				cursor = end;
			if (is_parted && cursor > text && may_be_in_number(cursor[-1]) &&
			    may_be_in_number(*at))
				*cursor++ = '\t';
			*cursor++ = *at;
			end = cursor;
			is_parted = false;
		} else if (is_redraw(at)) {
			cursor = text;
		} else if (at[1] == '[' && after[-1] == 'D') {
			unsigned long count = strtoul(at + 2, NULL, 10);

			cursor = step_back(text, cursor, count ? count : 1);
		} else if (!is_colour(at, after)) {
			is_parted = true;
		} else if (strncmp(after, GREP_ERASE, strlen(GREP_ERASE)) == 0) {
			after += strlen(GREP_ERASE);
		}
	}
	*end = '\0';
}
