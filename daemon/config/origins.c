/* Brings the listed web origins into the form in which browsers send them. */
#include <ctype.h>
#include <string.h>

#include "config/private.h"

static void drop_port(char *origin, const char *scheme, const char *port)
{
	char *colon = strrchr(origin, ':');

	if (strncmp(origin, scheme, strlen(scheme)) == 0 && strcmp(colon, port) == 0)
		*colon = '\0';
}

/* Returns why the origin can never match, or NULL. */
static const char *tidy(char *origin)
{
	char *host = strstr(origin, "://");

	if (strchr(origin, '*'))
		return "there are no wildcards, so list each origin";
	/* Browsers send this word for a page from a file. */
	if (strcasecmp(origin, "null") == 0)
		return NULL;
	if (!host || host == origin)
		return "it needs a scheme, such as http://";

	host += strlen("://");

	size_t length = strcspn(host, "/?#");

	if (!length || memchr(host, '@', length))
		return "write SCHEME://HOST or SCHEME://HOST:PORT";

	host[length] = '\0';
	for (char *at = origin; *at; at++) {
		if (!isascii(*at))
			return "write the host in its ASCII form, with xn--";
		*at = (char)tolower((unsigned char)*at);
	}
	drop_port(origin, "http://", ":80");
	drop_port(origin, "https://", ":443");
	return NULL;
}

void config_tidy_origins(char origins[CONFIG_VALUE_SIZE], struct origin origin,
			 struct config_error *error)
{
	char word[CONFIG_VALUE_SIZE], tidied[CONFIG_VALUE_SIZE] = "";

	for (const char *list = origins; tm16_next_word(&list, word, sizeof(word));) {
		const char *problem = tidy(word);
		size_t length = strlen(tidied);

		if (problem)
			config_warn(error, origin, "origins: \"%s\" can never match: %s", word,
				    problem);
		tm16_format(tidied + length, sizeof(tidied) - length, "%s%s", length ? " " : "",
			    word);
	}
	memcpy(origins, tidied, sizeof(tidied));
}
