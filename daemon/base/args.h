/* Reads a request's arguments, once they have been checked and converted. */
#ifndef ARGS_H
#define ARGS_H

#include "api/operations.h"
#include "base/json.h"
#include "util/reading.h"

const char *args_get_text(const json_t *args, const char *name, const char *fallback);
double args_get_number(const json_t *args, const char *name, double fallback);
unsigned args_get_unsigned(const json_t *args, const char *name, unsigned fallback);
uint64_t args_get_duration(const json_t *args, const char *name, uint64_t fallback_ns);
bool args_get_bool(const json_t *args, const char *name, bool fallback);
bool args_get_switch(const json_t *args, const char *name, bool present, bool fallback);
/* A step goes from `present`, and stops at 0 and at `max`. */
unsigned args_get_level(const json_t *args, const char *name, unsigned present, unsigned max);
struct tm16_reading args_get_reading(const json_t *args, const char *name);
unsigned args_get_choice(const json_t *args, const char *name, const char *const *choices,
			 unsigned fallback);

#endif
