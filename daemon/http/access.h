/* Who may ask: the token, and the checks that keep other sites' pages out. */
#ifndef HTTP_ACCESS_H
#define HTTP_ACCESS_H

#include "http/client.h"

/* Whether the request may go on, by its headers alone. */
bool http_check_access(const struct http_client *client, bool needs_token, struct refusal *refusal);

/* The request's Origin if the config lists it, or NULL. */
const char *http_listed_origin(const struct http_client *client);

bool http_is_same_secret(const char *guess, const char *secret);

#endif
