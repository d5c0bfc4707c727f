#include "base/invocation.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "util/duration.h"

bool option_parse_duration(const char *name, const char *text, double min, double max,
			   double *seconds)
{
	if (tm16_parse_duration(text, seconds) && *seconds >= min && *seconds <= max)
		return true;

	complain("--%s must be a duration such as %s, in seconds from %g to %.0f, not \"%s\"", name,
		 TM16_DURATION_FORMS, min, max, text);
	return false;
}

enum status invocation_take_count(struct invocation *inv, const char *name, long *value)
{
	char *end;

	if (!json_object_get(inv->request, name))
		return STATUS_OK;
	errno = 0;
	*value = strtol(field(inv->request, name), &end, 10);
	if (errno || *end || *value < 1) {
		complain("--%s must be one whole number above 0", name);
		return STATUS_USAGE;
	}
	json_object_del(inv->request, name);
	return STATUS_OK;
}

enum status invocation_take_duration(struct invocation *inv, const char *name, double min,
				     double max, double *seconds)
{
	if (!json_object_get(inv->request, name))
		return STATUS_OK;
	if (!option_parse_duration(name, field(inv->request, name), min, max, seconds))
		return STATUS_USAGE;
	json_object_del(inv->request, name);
	return STATUS_OK;
}

enum status invocation_take_switch(struct invocation *inv, const char *name, bool *on)
{
	static const char *const words[] = { "off", "on", "false", "true", "no", "yes", "0", "1" };

	if (!json_object_get(inv->request, name))
		return STATUS_OK;
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (strcasecmp(field(inv->request, name), words[i]) == 0) {
			*on = i % 2;
			json_object_del(inv->request, name);
			return STATUS_OK;
		}
	}
	complain("--%s must be given once, alone or with on or off", name);
	return STATUS_USAGE;
}
