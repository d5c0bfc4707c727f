#include "terminal/plain.h"

#include <stdbool.h>
#include <stdint.h>

/* Returns the length of the UTF-8 sequence at `text`, or 0 if there is none. */
static size_t decode(const unsigned char *text, uint32_t *code)
{
	static const uint32_t least[] = { 0, 0, 0x80, 0x800, 0x10000 };

	*code = text[0];
	if (*code < 0x80)
		return 1;
	if (*code < 0xc0 || *code > 0xf4)
		return 0;

	size_t length = 2 + (*code >= 0xe0) + (*code >= 0xf0);

	*code &= 0x7fU >> length;
	for (size_t i = 1; i < length; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (text[i] & 0x3f);
	}
	if (*code < least[length] || *code > 0x10ffff || (*code >= 0xd800 && *code <= 0xdfff))
		return 0;
	return length;
}

static bool is_control(uint32_t code)
{
	return code < 0x20 || (code >= 0x7f && code <= 0x9f) ||
	       (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

void tm16_write_plain(tm16_writer *write, void *data, const char *text)
{
	while (text && *text) {
		uint32_t code;
		size_t length = decode((const unsigned char *)text, &code);

		if (length == 0 || is_control(code))
			write(data, "?", 1);
		else
			write(data, text, length);
		text += length ? length : 1;
	}
}
