/* One line on standard error for each call. Control and format characters are escaped. */
#ifndef LOG_H
#define LOG_H

#include <syslog.h>

#include "util/util.h"

#define LOG_MESSAGE_SIZE 1024

void log_line(int priority, const char *format, ...) PRINTF_LIKE(2, 3);

#define log_error(...) log_line(LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_line(LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_line(LOG_INFO, __VA_ARGS__)

#endif
