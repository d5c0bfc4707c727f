/*
 * For log lines that a client or a wire can cause again and again. The first is logged, and the
 * rest are counted and summarised. Only the main thread may call these; `now` is steady time.
 */
#ifndef RECURRING_H
#define RECURRING_H

#include "base/log.h"

/* Warnings are alike if they differ only in digits and in quoted parts. */
void log_recurring(uint64_t now, const char *format, ...) PRINTF_LIKE(2, 3);

/* The changes of one subject count together, so that a summary ends with its present state. */
void log_change(uint64_t now, const char *subject, int priority, const char *format, ...)
	PRINTF_LIKE(4, 5);

/* Logs the summaries that are due. With UINT64_MAX, all are. */
void log_summarise(uint64_t now);

#endif
