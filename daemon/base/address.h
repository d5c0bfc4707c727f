/* Where a listener listens. */
#ifndef ADDRESS_H
#define ADDRESS_H

#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "util/util.h"

#define ADDRESS_TEXT_SIZE 128

/* Zeroed is nowhere. Can be compared as bytes. */
struct address {
	union {
		struct sockaddr any;
		struct sockaddr_in ipv4;
		struct sockaddr_in6 ipv6;
		struct sockaddr_un local;
	};
	socklen_t length;
};

/* Reads "ADDRESS:PORT", "[ADDRESS]:PORT", "localhost:PORT", or a port on loopback. */
bool address_from_host_port(struct address *address, const char *text);
bool address_from_path(struct address *address, const char *path);

bool address_equal(const struct address *a, const struct address *b);
bool address_is_loopback(const struct address *address);
void address_format(const struct address *address, char text[ADDRESS_TEXT_SIZE]);

/* Copies the host of "HOST", "HOST:PORT" or "[HOST]:PORT". Returns what follows it, or NULL. */
const char *address_split(const char *text, char *host, size_t size);
bool address_is_numeric(const char *host);

#endif
