#include <string.h>

#include "terminal/escapes.h"

#define SHIFT_IN '\x0f'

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
	return (at[1] == '(' || at[1] == ')') && at[2] >= '0' && at[2] <= '~' ? at + 3 : NULL;
}

void tm16_strip_escapes(char *text)
{
	for (const char *at = text, *after; *at;) {
		if ((after = skip_sequence(at)))
			at = after;
		else
			*text++ = *at++;
	}
	*text = '\0';
}
