/* The names of displays, screens, keys and LEDs. */
#ifndef TM16_NAME_H
#define TM16_NAME_H

#include <stdbool.h>

#define TM16_NAME_SIZE 32
#define TM16_NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"
#define TM16_NAME_RULE "1 to 31 ASCII letters, digits, '-' or '_'"

/* Whether a name follows that rule, which makes it safe in a URL, a topic and a log. */
bool tm16_name_is_valid(const char *name);

#endif
