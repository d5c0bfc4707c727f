/* What each command does. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "base/invocation.h"

/* Sends an operation that changes something, and prints only its warnings. */
enum status run_operation(struct invocation *inv);
enum status run_call(struct invocation *inv);

/* Sends an operation that reads something, and prints each field of the reply. */
enum status run_query(struct invocation *inv);
enum status run_get(struct invocation *inv);
enum status run_list(struct invocation *inv);

enum status run_keys(struct invocation *inv);
enum status run_events(struct invocation *inv);
enum status run_watch(struct invocation *inv);
enum status run_trace(struct invocation *inv);
enum status run_selftest(struct invocation *inv);

#endif
