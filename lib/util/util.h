/* Small helpers that the whole project shares. */
#ifndef TM16_UTIL_H
#define TM16_UTIL_H

#include <stdarg.h>

#include "tm16.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define BIT(n) (UINT64_C(1) << (n))
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

#define TM16_DIGITS "0123456789"

#define NS_PER_US UINT64_C(1000)
#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)

static inline uint64_t min_u64(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

static inline uint64_t max_u64(uint64_t a, uint64_t b)
{
	return a > b ? a : b;
}

/* Like vsnprintf(), but never cuts a UTF-8 sequence in two. */
void tm16_vformat(char *out, size_t size, const char *format, va_list args) PRINTF_LIKE(3, 0);
void tm16_format(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* The same for a message to a person. One that is too long ends at a word, with "...". */
void tm16_vphrase(char *out, size_t size, const char *format, va_list args) PRINTF_LIKE(3, 0);
void tm16_phrase(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* Input as a message quotes it: if it is long, whole characters of its start, and "...". */
struct tm16_excerpt {
	char text[64];
};
struct tm16_excerpt tm16_excerpt(const char *text, size_t length);

/* Removes trailing white space in place, and returns a pointer past any leading white space. */
char *tm16_trim(char *text);

/* Adds a word to a comma-separated list. A list that is full ends in "...". */
void tm16_list_append(char *list, size_t size, const char *word);

void tm16_explain(struct tm16_error *error, const char *key, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Fills `error` and yields -code. It is a macro so that analysers see that it is not 0. */
#define tm16_fail(error, code, key, ...) (tm16_explain(error, key, __VA_ARGS__), -(code))

/* Nanoseconds on the monotonic clock. */
uint64_t tm16_clock_now(void);

/*
 * With a deadline of tm16_clock_now() + d, at least d passes from the start of that call to the end
 * of this one. Spins through short waits and sleeps through long ones.
 */
void tm16_clock_wait(uint64_t deadline);

#endif
