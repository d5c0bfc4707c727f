#include "base/outage.h"

#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/output.h"

#define RETRY_MS 250

bool outage_note(struct outage *outage, const char *cause, bool is_refusal)
{
	if (!outage || (is_refusal && !outage->has_connected))
		return false;
	snprintf(outage->cause, sizeof(outage->cause), "%s", *cause ? cause : "refused");
	return true;
}

void outage_end(struct outage *outage)
{
	if (outage)
		*outage = (struct outage){ outage->watches_stdout, .has_connected = true };
}

bool outage_wait(struct outage *outage)
{
	if (!outage || !outage->cause[0])
		return false;

	struct pollfd reader = { .fd = outage->watches_stdout ? STDOUT_FILENO : -1 };

	output_flush();
	if (!outage->is_reported)
		complain("%s; waiting to reconnect", outage->cause);
	outage->is_reported = true;
	outage->cause[0] = '\0';
	if (poll(&reader, 1, RETRY_MS) > 0)
		exit(STATUS_OK);
	return true;
}
