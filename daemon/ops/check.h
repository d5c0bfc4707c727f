/* Checks what a client sent against the operation table, and converts it to the table's types. */
#ifndef CHECK_H
#define CHECK_H

#include "base/args.h"

/*
 * Checks the arguments against a NULL-terminated set of lists, and converts each value in place to
 * its type. A null counts as absent, except as a reading.
 */
bool args_check(json_t *args, const struct argument *const *lists, struct refusal *refusal);
bool args_check_for(json_t *args, const struct operation *operation, struct refusal *refusal);

/* Says what the argument may be: "a whole number from 0 to 7". */
void arg_describe(const struct argument *argument, char *out, size_t size);

/* Returns a new reference to the value in the argument's type, or NULL. */
json_t *arg_convert(const struct argument *argument, json_t *value, struct refusal *refusal);

#endif
