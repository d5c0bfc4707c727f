#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "http/access.h"

#define HOST_SIZE 256

static bool is_listed(const char *list, const char *wanted)
{
	char word[CONFIG_VALUE_SIZE];

	while (tm16_next_word(&list, word, sizeof(word))) {
		if (strcasecmp(word, wanted) == 0)
			return true;
	}
	return false;
}

const char *http_listed_origin(const struct http_client *client)
{
	const struct access_config *access = &client->server->config->access;
	const char *origin = access->origins[0] ? http_header(client, "Origin") : NULL;

	return origin && is_listed(access->origins, origin) ? origin : NULL;
}

static bool is_own_origin(const char *origin, const char *host)
{
	const char *authority =
		strncasecmp(origin, "http://", strlen("http://")) == 0 ||
				strncasecmp(origin, "https://", strlen("https://")) == 0
			? strchr(origin, ':') + strlen("://")
			: NULL;

	return authority && host && strcasecmp(authority, host) == 0;
}

static bool is_machine_name(const char *host)
{
	char name[HOST_SIZE] = "", mdns_name[HOST_SIZE];

	gethostname(name, sizeof(name) - 1);
	if (strcasecmp(host, name) == 0)
		return true;

	name[strcspn(name, ".")] = '\0';
	tm16_format(mdns_name, sizeof(mdns_name), "%s.local", name);
	return strcasecmp(host, name) == 0 || strcasecmp(host, mdns_name) == 0;
}

/* Anyone can point a name of their own at this machine; a page there is then "same origin". */
static bool is_known_host(const char *header, const struct access_config *access)
{
	char host[HOST_SIZE];

	if (!address_split(header, host, sizeof(host)) || !host[0])
		return false;
	if (host[strlen(host) - 1] == '.')
		host[strlen(host) - 1] = '\0';

	return address_is_numeric(host) || strcasecmp(host, "localhost") == 0 ||
	       is_listed(access->hosts, host) || is_machine_name(host);
}

/* The time that this takes depends on the guess alone. */
bool http_is_same_secret(const char *guess, const char *secret)
{
	size_t guess_length = strlen(guess), secret_length = strlen(secret);
	volatile size_t difference = guess_length ^ secret_length;

	for (size_t i = 0; i < guess_length; i++)
		difference |= (unsigned char)(guess[i] ^ secret[i % secret_length]);
	return !difference;
}

static bool check_token(const struct http_client *client, const char *token,
			struct refusal *refusal)
{
	const char *header = http_header(client, MHD_HTTP_HEADER_AUTHORIZATION);

	if (!header || strncasecmp(header, "Bearer ", strlen("Bearer ")) != 0)
		return refuse(refusal, REFUSAL_UNAUTHORIZED,
			      "a token is needed: send the header \"Authorization: Bearer TOKEN\"");

	header += strlen("Bearer ");
	return http_is_same_secret(header + strspn(header, " "), token) ||
	       refuse(refusal, REFUSAL_UNAUTHORIZED, "the token is wrong");
}

bool http_check_access(const struct http_client *client, bool needs_token, struct refusal *refusal)
{
	const struct access_config *access = &client->server->config->access;
	const char *origin = http_header(client, "Origin");
	const char *host = http_header(client, MHD_HTTP_HEADER_HOST);

	if (origin && !is_own_origin(origin, host) && !http_listed_origin(client))
		return refuse(refusal, REFUSAL_FORBIDDEN,
			      "a page from the Origin %s may not use this daemon; "
			      "the config key origins can allow it",
			      tm16_excerpt(origin, strlen(origin)).text);
	if (access->token)
		return !needs_token || check_token(client, access->token, refusal);
	if (host && !is_known_host(host, access))
		return refuse(refusal, REFUSAL_FORBIDDEN,
			      "the Host %s is not this machine's name; "
			      "the config key hosts can allow it",
			      tm16_excerpt(host, strlen(host)).text);
	return true;
}
