/*
 * Allocation that cannot fail. All that a client can make us hold is bounded, so running out means
 * that the machine is in trouble, and a restart by the service manager is the best way out.
 */
#ifndef ALLOC_H
#define ALLOC_H

#include "util/util.h"

_Noreturn void out_of_memory(void);

static inline void *must(void *allocation)
{
	if (!allocation)
		out_of_memory();
	return allocation;
}

/* Bytes that grow at the end and are consumed from the front. Zeroed is empty. */
struct buffer {
	char *data; /* NULL, or followed by a NUL */
	size_t length, capacity;
};

void buffer_append(struct buffer *buffer, const char *data, size_t length);
void buffer_append_string(struct buffer *buffer, const char *string);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_consume(struct buffer *buffer, size_t length);
/* Tells contents apart that are not made to collide. It has 53 bits, which JSON keeps exactly. */
uint64_t buffer_hash(const struct buffer *buffer);
void buffer_free(struct buffer *buffer);

#endif
