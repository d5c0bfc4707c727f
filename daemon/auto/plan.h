/* What a [screen] or an [led] section asks for, checked. */
#ifndef PLAN_H
#define PLAN_H

#include "auto/sources.h"
#include "ops/ops.h"

/* It points into the config. */
struct plan {
	const struct named_section *named;

	/* NULL for a screen that has none. */
	const struct source *source;
	/* The path, topic or interface; or "". */
	char argument[PATH_MAX];
	uint64_t interval;
	/* NULL if the whole text is the value. */
	const char *field;
	/* NAN if there is none. */
	double scale, above;

	/* Of a screen: its operation, and all arguments but the source's. Of an LED: `blink`. */
	const struct operation *operation;
	json_t *args;
};

/* Reports each mistake at its line. The plan must be finished either way. */
void plan_read(struct plan *plan, const struct named_section *named, const struct config *config,
	       struct config_error *error);
void plan_finish(struct plan *plan);

bool plan_is_countdown(const struct plan *plan);
bool plan_is_alert(const struct plan *plan);
/* Its screen appears for each new value, and goes again. */
bool plan_is_passing(const struct plan *plan);

void plans_check(const struct config *config, struct config_error *error);

#endif
