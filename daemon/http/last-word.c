#include <linux/tcp.h>

#include "http/access.h"
#include "http/last-word.h"

static void send_json(int fd, const char *status, const char *header, const char *value,
		      const struct buffer *body)
{
	struct buffer response = { 0 };

	buffer_printf(&response, "HTTP/1.1 %s\r\nConnection: close\r\n", status);
	if (value)
		buffer_printf(&response, "%s: %s\r\n", header, value);
	buffer_printf(&response, "Content-Type: application/json\r\nContent-Length: %zu\r\n\r\n%s",
		      body->length, body->data);
	(void)send(fd, response.data, response.length, MSG_NOSIGNAL);
	buffer_free(&response);
}

void http_turn_away(int fd, const struct refusal *refusal)
{
	struct buffer body = { 0 };

	json_write_line(&body, refusal_to_json(refusal));
	send_json(fd, "503 Service Unavailable", "Retry-After", "1", &body);
	buffer_free(&body);
}

uint64_t http_bytes_written(const struct http_client *client)
{
	struct tcp_info info = { 0 };

	getsockopt(client->fd, IPPROTO_TCP, TCP_INFO, &info, &(socklen_t){ sizeof(info) });
	return info.tcpi_bytes_sent - info.tcpi_bytes_retrans + info.tcpi_notsent_bytes;
}

/* Cookies are taken apart last, and can leave no room even for libmicrohttpd's own refusal. */
bool http_is_owed_an_answer(const struct http_client *client)
{
	bool has_cookies =
		client->phase == HTTP_IN_HEADERS &&
		MHD_get_connection_values(client->connection, MHD_COOKIE_KIND, NULL, NULL) > 0;

	return (client->phase == HTTP_ANSWERING || has_cookies) &&
	       http_bytes_written(client) == client->bytes_before;
}

/*
 * libmicrohttpd builds an answer's headers in the memory that the request has left over, and hangs
 * up if that is too little. Its other reason to give up is a dead connection, where this is lost.
 */
void http_answer_without_room(struct http_client *client)
{
	const char *status = "200 OK";
	struct refusal refusal;

	if (!client->receipt.length) {
		status = "431 Request Header Fields Too Large";
		refusal_set(&refusal, REFUSAL_TOO_LARGE,
			    "the headers, cookies and query leave no room for an answer");
		json_write_line(&client->receipt, refusal_to_json(&refusal));
	}
	send_json(client->fd, status, "Access-Control-Allow-Origin", http_listed_origin(client),
		  &client->receipt);
}
