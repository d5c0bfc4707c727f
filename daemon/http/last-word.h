/* Answers that are written straight to a connection, which is then closed. */
#ifndef HTTP_LAST_WORD_H
#define HTTP_LAST_WORD_H

#include "http/client.h"

void http_turn_away(int fd, const struct refusal *refusal);

uint64_t http_bytes_written(const struct http_client *client);
/* For a request that has ended in an error. */
bool http_is_owed_an_answer(const struct http_client *client);

/* For a request that leaves libmicrohttpd no room to answer it. */
void http_answer_without_room(struct http_client *client);

#endif
