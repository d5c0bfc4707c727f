/* Turns a stream of UTF-8, UTF-16 or UTF-32 into UTF-8, a byte at a time. */
#ifndef DECODER_H
#define DECODER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DECODED_MAX 8

/* Starts as all zeros. */
struct decoder {
	/* The bytes in a code unit; 0 until the start of the stream has shown it. */
	size_t width;
	bool big_endian;
	uint8_t pending[4];
	size_t pending_count;
	uint32_t high_surrogate;
};

/* These return how many bytes they wrote. What is malformed comes out as invalid UTF-8. */
size_t decoder_put(struct decoder *decoder, uint8_t byte, uint8_t out[DECODED_MAX]);
/* For a pause in the stream: a first byte that is a whole line cannot wait for a second. */
size_t decoder_flush(struct decoder *decoder, uint8_t out[DECODED_MAX]);
size_t decoder_finish(struct decoder *decoder, uint8_t out[DECODED_MAX]);

const char *decoder_name(const struct decoder *decoder);

#endif
