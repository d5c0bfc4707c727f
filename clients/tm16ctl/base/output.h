/* Exit codes, messages and standard output. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

#include "util/util.h"

/*
 * ASCII, because JSON would let the C1 control characters through to a terminal. 15 digits hold a
 * time in milliseconds and are too few to show binary rounding.
 */
#define OUTPUT_JSON_FLAGS                                                                          \
	(JSON_COMPACT | JSON_ENCODE_ANY | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15))

/* A function that returns anything but STATUS_OK has already told the user why. */
enum status {
	STATUS_OK = 0,
	STATUS_REFUSED = 1,
	STATUS_USAGE = 2,
	STATUS_UNREACHABLE = 3,
};

/* Prints one line on standard error, made safe for a terminal. */
void complain(const char *format, ...) PRINTF_LIKE(1, 2);

/* Prints text from elsewhere, with "?" for whatever could steer a terminal. */
void plain_print(FILE *out, const char *text);

/* A tm16_writer for a FILE. */
void output_write(void *file, const char *bytes, size_t length);

/* Prints one line of JSON. */
void output_json(const json_t *value);

/* Whether standard output understands escape sequences. */
bool output_is_terminal(void);

/* Flushes standard output. Exits if that fails: quietly and with success if the reader has left. */
void output_flush(void);

/* Prints a reply's warnings on standard error. */
void output_warnings(const json_t *reply);

#endif
