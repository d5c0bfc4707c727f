#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/log.h"

#define FIRST_CAPACITY 1000

void out_of_memory(void)
{
	log_error("out of memory");
	abort();
}

void buffer_append(struct buffer *buffer, const char *data, size_t length)
{
	size_t needed = buffer->length + length + 1;

	if (!buffer->data || needed > buffer->capacity) {
		buffer->capacity = max_u64(needed, max_u64(FIRST_CAPACITY, 2 * buffer->capacity));
		buffer->data = must(realloc(buffer->data, buffer->capacity));
	}

	if (length)
		memcpy(buffer->data + buffer->length, data, length);
	buffer->length += length;
	buffer->data[buffer->length] = '\0';
}

void buffer_append_string(struct buffer *buffer, const char *string)
{
	buffer_append(buffer, string, strlen(string));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list args;
	char *string;

	va_start(args, format);
	if (vasprintf(&string, format, args) < 0)
		out_of_memory();
	va_end(args);

	buffer_append_string(buffer, string);
	free(string);
}

void buffer_consume(struct buffer *buffer, size_t length)
{
	if (length >= buffer->length) {
		buffer_free(buffer);
		return;
	}

	buffer->length -= length;
	memmove(buffer->data, buffer->data + length, buffer->length + 1);
}

/* This is FNV-1a. */
uint64_t buffer_hash(const struct buffer *buffer)
{
	uint64_t hash = UINT64_C(0xcbf29ce484222325);

	for (size_t i = 0; i < buffer->length; i++)
		hash = (hash ^ (uint8_t)buffer->data[i]) * UINT64_C(0x100000001b3);
	return hash >> 11;
}

void buffer_free(struct buffer *buffer)
{
	free(buffer->data);
	*buffer = (struct buffer){ 0 };
}
