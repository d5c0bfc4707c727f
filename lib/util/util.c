#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistr.h>

#include "util/util.h"

#define ELLIPSIS "..."
#define LONGEST_WORD 32

static void mend(char *text)
{
	size_t length = strlen(text);
	const uint8_t *invalid;

	while ((invalid = u8_check((const uint8_t *)text, length)))
		text[invalid - (const uint8_t *)text] = '?';
}

void tm16_vformat(char *out, size_t size, const char *format, va_list args)
{
	if (vsnprintf(out, size, format, args) < 0)
		out[0] = '\0';
	mend(out);
}

void tm16_format(char *out, size_t size, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tm16_vformat(out, size, format, args);
	va_end(args);
}

/* Ends a text that fills its buffer with an ellipsis, after a word if one ends nearby. */
static void shorten(char *text, size_t size, size_t reach)
{
	if (size < sizeof(ELLIPSIS))
		return;

	size_t end = size - sizeof(ELLIPSIS);

	while (end && (text[end] & 0xc0) == 0x80)
		end--;

	const char *space = memrchr(text, ' ', end + 1);

	if (space && (size_t)(text + end - space) < reach)
		end = (size_t)(space - text);
	memcpy(text + end, ELLIPSIS, sizeof(ELLIPSIS));
}

void tm16_vphrase(char *out, size_t size, const char *format, va_list args)
{
	int length = vsnprintf(out, size, format, args);

	if (length < 0)
		out[0] = '\0';
	else if ((size_t)length >= size)
		shorten(out, size, LONGEST_WORD);
	mend(out);
}

void tm16_phrase(char *out, size_t size, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tm16_vphrase(out, size, format, args);
	va_end(args);
}

struct tm16_excerpt tm16_excerpt(const char *text, size_t length)
{
	struct tm16_excerpt excerpt = { "" };

	memcpy(excerpt.text, text, min_u64(length, sizeof(excerpt.text) - 1));
	if (length >= sizeof(excerpt.text))
		shorten(excerpt.text, sizeof(excerpt.text), 0);
	mend(excerpt.text);
	return excerpt;
}

char *tm16_trim(char *text)
{
	static const char space[] = " \t\r\n";
	size_t length = strlen(text);

	while (length && strchr(space, text[length - 1]))
		text[--length] = '\0';
	return text + strspn(text, space);
}

void tm16_list_append(char *list, size_t size, const char *word)
{
	size_t length = strlen(list);

	if (length >= strlen(ELLIPSIS) && strcmp(list + length - strlen(ELLIPSIS), ELLIPSIS) == 0)
		return;
	if ((size_t)snprintf(list + length, size - length, "%s%s", length ? ", " : "", word) >=
	    size - length)
		shorten(list, size, size);
	mend(list);
}

void tm16_explain(struct tm16_error *error, const char *key, const char *format, ...)
{
	va_list args;

	if (!error)
		return;

	error->key = key;
	va_start(args, format);
	tm16_vphrase(error->message, sizeof(error->message), format, args);
	va_end(args);
}

const char *tm16_strerror(int code)
{
	switch (-code) {
	case ENOLINK:
		return "no chip answers: check its power and the data line with its pull-up. "
		       "No answer passes a one-way level shifter: there, give din without dio or "
		       "dout, and ack = no if the chip has no STB";
	case ECOMM:
		return "the data line is stuck low: look for a short, and add a 10 kΩ pull-up, "
		       "since some boards cannot switch on their own. Behind a one-way level "
		       "shifter, give din without dio or dout";
	default:
		return strerror(-code);
	}
}
