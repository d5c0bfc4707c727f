/* Durations and points in time, in any script. Both come out in seconds. */
#ifndef TM16_TIMES_H
#define TM16_TIMES_H

#include <stdbool.h>

/* Any number, which may be negative, or a form that duration.h describes. */
bool tm16_parse_any_duration(const char *text, double *seconds);

/* A Unix time, or an ISO 8601 date with an optional time. Without a zone it is local time. */
bool tm16_parse_date(const char *text, double *seconds);

#endif
