#include "base/decoder.h"

#include <string.h>

#define NEVER_IN_UTF8 0xff
#define HIGH_SURROGATES 0xd800
#define LOW_SURROGATES 0xdc00
#define SURROGATE_BITS 0x3ffU

/* The mark of UTF-32 comes first, because it starts with that of UTF-16. */
static const struct {
	const char *bytes;
	size_t width;
	bool big_endian;
} marks[] = {
	{ "\xff\xfe\0\0", 4, false },
	{ "\0\0\xfe\xff", 4, true },
	{ "\xff\xfe", 2, false },
	{ "\xfe\xff", 2, true },
};

static void detect(struct decoder *decoder)
{
	const uint8_t *start = decoder->pending;
	size_t count = decoder->pending_count;

	for (size_t i = 0; i < sizeof(marks) / sizeof(marks[0]); i++) {
		size_t width = marks[i].width;

		if (memcmp(start, marks[i].bytes, count < width ? count : width) != 0)
			continue;
		if (count >= width) {
			decoder->width = width;
			decoder->big_endian = marks[i].big_endian;
		}
		return;
	}

	/* Without a mark, the zero half of an ASCII character gives UTF-16 away. */
	if (count > 1) {
		decoder->width = !start[0] != !start[1] ? 2 : 1;
		decoder->big_endian = !start[0];
	}
}

static size_t encode(uint32_t c, uint8_t *out)
{
	static const uint8_t leads[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	size_t length = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;

	if (c > 0x10ffff) {
		*out = NEVER_IN_UTF8;
		return 1;
	}

	for (size_t i = length - 1; i > 0; i--, c >>= 6)
		out[i] = 0x80 | (c & 0x3f);
	out[0] = (uint8_t)(leads[length] | c);
	return length;
}

/* A surrogate without its partner is encoded as it is, which is not valid UTF-8. */
static size_t put_unit(struct decoder *decoder, uint32_t unit, uint8_t *out)
{
	uint32_t high = decoder->high_surrogate, kind = unit & ~SURROGATE_BITS;
	size_t length = 0;

	decoder->high_surrogate = 0;
	if (high && kind == LOW_SURROGATES)
		unit = 0x10000 + ((high & SURROGATE_BITS) << 10 | (unit & SURROGATE_BITS));
	else if (high)
		out[length++] = NEVER_IN_UTF8;

	if (decoder->width == 1)
		out[length++] = (uint8_t)unit;
	else if (decoder->width == 2 && kind == HIGH_SURROGATES)
		decoder->high_surrogate = unit;
	else
		length += encode(unit, out + length);
	return length;
}

static size_t drain(struct decoder *decoder, uint8_t *out)
{
	size_t width = decoder->width, length = 0;

	while (width && decoder->pending_count >= width) {
		uint32_t unit = 0;

		for (size_t i = 0; i < width; i++)
			unit = unit << 8 |
			       decoder->pending[decoder->big_endian ? i : width - 1 - i];
		decoder->pending_count -= width;
		memmove(decoder->pending, decoder->pending + width, decoder->pending_count);
		length += put_unit(decoder, unit, out + length);
	}
	return length;
}

size_t decoder_put(struct decoder *decoder, uint8_t byte, uint8_t out[DECODED_MAX])
{
	decoder->pending[decoder->pending_count++] = byte;
	if (!decoder->width)
		detect(decoder);
	return drain(decoder, out);
}

size_t decoder_flush(struct decoder *decoder, uint8_t out[DECODED_MAX])
{
	if (!decoder->width && decoder->pending_count == 1 && decoder->pending[0] == '\n')
		decoder->width = 1;
	return drain(decoder, out);
}

size_t decoder_finish(struct decoder *decoder, uint8_t out[DECODED_MAX])
{
	if (!decoder->width)
		decoder->width = memcmp(decoder->pending, "\xff\xfe", 2) == 0 ? 2 : 1;

	size_t length = drain(decoder, out);

	if (decoder->pending_count || decoder->high_surrogate)
		out[length++] = NEVER_IN_UTF8;
	return length;
}

const char *decoder_name(const struct decoder *decoder)
{
	return decoder->width == 4 ? "UTF-32" : decoder->width == 2 ? "UTF-16" : "UTF-8";
}
