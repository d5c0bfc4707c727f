/* Standard input as a series of values, one a line. */
#ifndef INPUT_H
#define INPUT_H

#include <jansson.h>
#include <stdbool.h>

/* Owns `text`, which is NULL for a bad line that has been reported. Returns whether to go on. */
typedef bool input_handler(void *data, json_t *text);

/* Hands over each line as it arrives. Returns false, with a message, if reading fails. */
bool input_read_lines(input_handler *handle, void *data);

#endif
