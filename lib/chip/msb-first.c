/* The acknowledged two-wire bus with each byte turned round, as the TM1650 family speaks it. */
#include <errno.h>

#include "chip/protocol.h"

/* A command and its data byte. */
#define FRAME_MAX 2

static uint8_t reversed(uint8_t byte)
{
	uint8_t result = 0;

	for (unsigned i = 0; i < 8; i++)
		result = (uint8_t)(result << 1 | (byte >> i & 1));
	return result;
}

static int msb_reset(const struct tm16_link *link)
{
	return tm16_protocol_two_wire_ack.reset(link);
}

static int msb_write(const struct tm16_link *link, const uint8_t *bytes, size_t count)
{
	uint8_t frame[FRAME_MAX] = { 0 };

	if (count > FRAME_MAX)
		return -EMSGSIZE;

	for (size_t i = 0; i < count; i++)
		frame[i] = reversed(bytes[i]);
	return tm16_protocol_two_wire_ack.write(link, frame, count);
}

static int msb_read(const struct tm16_link *link, uint8_t command, uint8_t *bytes, size_t count)
{
	int ret = tm16_protocol_two_wire_ack.read(link, reversed(command), bytes, count);

	for (size_t i = 0; i < count && !ret; i++)
		bytes[i] = reversed(bytes[i]);
	return ret;
}

const struct tm16_protocol tm16_protocol_msb_first = {
	.has_ack = true,
	.reset = msb_reset,
	.write = msb_write,
	.read = msb_read,
};
