/* One line on standard error for each call. Control characters are escaped. */
#ifndef LOG_H
#define LOG_H

#include "util/util.h"

void log_error(const char *format, ...) PRINTF_LIKE(1, 2);
void log_warning(const char *format, ...) PRINTF_LIKE(1, 2);
void log_info(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
