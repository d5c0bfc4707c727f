#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistr.h>

#include "util/util.h"

void tm16_vformat(char *out, size_t size, const char *format, va_list args)
{
	if (vsnprintf(out, size, format, args) < 0)
		out[0] = '\0';

	size_t length = strlen(out);
	const uint8_t *invalid;

	while ((invalid = u8_check((const uint8_t *)out, length)))
		out[invalid - (const uint8_t *)out] = '?';
}

void tm16_format(char *out, size_t size, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tm16_vformat(out, size, format, args);
	va_end(args);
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

	tm16_format(list + length, size - length, "%s%s", length ? ", " : "", word);
}

void tm16_explain(struct tm16_error *error, const char *key, const char *format, ...)
{
	va_list args;

	if (!error)
		return;

	error->key = key;
	va_start(args, format);
	tm16_vformat(error->message, sizeof(error->message), format, args);
	va_end(args);
}

const char *tm16_strerror(int code)
{
	switch (-code) {
	case ENOLINK:
		return "no chip answers: check its power and the data line";
	case ECOMM:
		return "the data line is stuck low";
	default:
		return strerror(-code);
	}
}
