#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "http/access.h"
#include "http/hooks.h"
#include "http/response.h"
#include "ops/written.h"

#define PREFIX "/v1/hooks/"

const struct named_section *http_find_hook(const struct http_client *client, const char *path)
{
	const struct named_section *named = client->server->config->named;

	if (strncmp(path, PREFIX, strlen(PREFIX)) != 0)
		return NULL;

	while (named &&
	       (named->kind != SECTION_HOOK || strcasecmp(named->name, path + strlen(PREFIX)) != 0))
		named = named->next;
	return named;
}

bool http_check_hook(const struct http_client *client, const struct named_section *hook,
		     struct refusal *refusal)
{
	const char *given =
		MHD_lookup_connection_value(client->connection, MHD_GET_ARGUMENT_KIND, "secret");

	if (!given)
		return refuse(refusal, REFUSAL_UNAUTHORIZED, "a hook needs ?secret=SECRET");

	/* A secret that is pasted into a URL as it is arrives with a space for each plus. */
	char *pasted = must(strdup(given));

	for (char *space = pasted; (space = strchr(space, ' '));)
		*space = '+';

	bool is_right = http_is_same_secret(given, hook->secret) ||
			http_is_same_secret(pasted, hook->secret);

	free(pasted);
	return is_right || refuse(refusal, REFUSAL_UNAUTHORIZED, "the secret is wrong");
}

enum MHD_Result http_run_hook(struct http_client *client, const struct named_section *hook,
			      const char *method)
{
	struct ops *ops = client->server->ops;
	struct buffer body = { 0 };
	struct refusal refusal;

	if (strcmp(method, "GET") != 0 && strcmp(method, "POST") != 0 &&
	    strcmp(method, "PUT") != 0) {
		refusal_set(&refusal, REFUSAL_BAD_METHOD, "a hook takes GET, POST or PUT");
		return http_refuse(client, &refusal, "GET, POST, PUT");
	}

	/* A reload may have changed the secret while the body came in. */
	if (!http_check_hook(client, hook, &refusal) || !ops_is_open(ops, &refusal) ||
	    !written_run(section_get(hook->section, "run"), ops, hook->display->name, &refusal))
		return http_refuse(client, &refusal, NULL);

	ops->status.requests[TRANSPORT_HTTP][true]++;
	json_write_line(&body, json_pack("{s:b}", "ok", true));
	return http_respond_buffer(client, MHD_HTTP_OK, "application/json", &body);
}
