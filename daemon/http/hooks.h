/* URLs that each run one request from the config, for devices that can only call a URL. */
#ifndef HTTP_HOOKS_H
#define HTTP_HOOKS_H

#include "http/client.h"

/* The hook at a path, or NULL. */
const struct named_section *http_find_hook(const struct http_client *client, const char *path);

/* Whether the request has the hook's secret. That takes the place of all other checks. */
bool http_check_hook(const struct http_client *client, const struct named_section *hook,
		     struct refusal *refusal);

/* The answer says nothing of the display, since the secret is not meant to open that. */
enum MHD_Result http_run_hook(struct http_client *client, const struct named_section *hook,
			      const char *method);

#endif
