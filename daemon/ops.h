/* The operation table. Transports only translate to and from it. */
#ifndef OPS_H
#define OPS_H

#include "args.h"

struct content;
struct draft;

struct request {
	struct daemon *daemon;
	const struct operation *operation;
	/* The caller's; checked and converted in place. `display` is one of them. */
	json_t *args;
	/* Where `subscribe` sends its events; NULL if the transport has no stream. */
	struct subscription *subscription;

	struct display *display;
	/* The answer, to which the handler adds. */
	json_t *reply;
	struct refusal refusal;
};

enum operation_flags {
	/* The first argument is the main one. */
	OP_HAS_MAIN = 1 << 0,
	/* It changes nothing, and fills the reply itself. */
	OP_READS = 1 << 1,
	/* It works without a display. */
	OP_GLOBAL = 1 << 2,
	/* Its screen is an alert: see notify in the manual. */
	OP_ALERTS = 1 << 3,
	/* Neither a key nor the saved state may ask for it. */
	OP_NOT_BINDABLE = 1 << 4,
	/* It sets a value, so that doing it late or twice does no harm. */
	OP_SETS = 1 << 5,
};

/* An operation either runs, or makes the content of a screen. A refused one changes nothing. */
struct operation {
	const char *name;
	const char *help;
	unsigned flags;
	const struct argument *arguments;
	bool (*run)(struct request *request);
	bool (*make)(struct content *content, const struct draft *draft);
};

/* The table, in parts that each end with a NULL name. */
extern const struct operation drawing_operations[], control_operations[], query_operations[];

/* NULL starts, and ends, a walk through all of them. */
const struct operation *operation_next(const struct operation *previous);
const struct operation *operation_find(const char *name, struct refusal *refusal);
const struct argument *operation_get_main(const struct operation *operation);

#define ARGUMENT_LISTS_MAX 5
void operation_get_arguments(const struct operation *operation,
			     const struct argument *lists[ARGUMENT_LISTS_MAX]);

/* Checks and runs a request. Returns whether it worked; if so, `reply` has been added to. */
bool request_run(struct request *request);

/*
 * Runs a request of the daemon's own making, on `display` unless it names another, and drops the
 * reply. Takes the reference to `args`.
 */
bool request_run_own(struct daemon *daemon, const char *display, const char *operation,
		     json_t *args, struct refusal *refusal);

/* What every drawing operation takes, and does with the content that it has made. */
extern const struct argument screen_arguments[], blink_arguments[];
bool request_draw(struct request *request);

extern const struct argument trace_arguments[];
bool run_trace(struct request *request);

#endif
