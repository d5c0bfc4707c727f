/* The code behind the rows of the operation table. */
#ifndef OPS_PRIVATE_H
#define OPS_PRIVATE_H

#include "ops/ops.h"

/* It is given checked arguments. If it refuses them, it must change nothing. */
struct handler {
	const char *name;
	bool (*run)(struct request *request);
};

/* Each ends with a NULL name. */
extern const struct handler control_handlers[], query_handlers[];

/* For every operation that draws. */
bool run_drawing(struct request *request);
bool run_describe(struct request *request);
bool run_trace(struct request *request);

#endif
