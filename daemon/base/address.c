#include <arpa/inet.h>
#include <string.h>
#include <strings.h>

#include "base/address.h"
#include "util/parse.h"

const char *address_split(const char *text, char *host, size_t size)
{
	bool bracketed = text[0] == '[';
	const char *start = text + bracketed;
	size_t length = strcspn(start, bracketed ? "]" : ":");

	if (length >= size || (bracketed && !start[length]))
		return NULL;

	memcpy(host, start, length);
	host[length] = '\0';
	return start + length + bracketed;
}

bool address_is_numeric(const char *host)
{
	struct in6_addr scratch;

	return inet_pton(AF_INET, host, &scratch) == 1 || inet_pton(AF_INET6, host, &scratch) == 1;
}

bool address_from_host_port(struct address *address, const char *text)
{
	char host[INET6_ADDRSTRLEN] = "localhost";
	unsigned port;

	if (strchr(text, ':')) {
		text = address_split(text, host, sizeof(host));
		if (!text || *text != ':')
			return false;
		text++;
	}
	if (!tm16_parse_unsigned(text, 0, UINT16_MAX, &port))
		return false;

	memset(address, 0, sizeof(*address));
	if (strchr(host, ':')) {
		address->ipv6.sin6_family = AF_INET6;
		address->ipv6.sin6_port = htons((uint16_t)port);
		address->length = sizeof(address->ipv6);
		return inet_pton(AF_INET6, host, &address->ipv6.sin6_addr) == 1;
	}

	address->ipv4.sin_family = AF_INET;
	address->ipv4.sin_port = htons((uint16_t)port);
	address->length = sizeof(address->ipv4);
	return inet_pton(AF_INET, strcasecmp(host, "localhost") == 0 ? "127.0.0.1" : host,
			 &address->ipv4.sin_addr) == 1;
}

bool address_from_path(struct address *address, const char *path)
{
	if (!path[0] || strlen(path) >= sizeof(address->local.sun_path))
		return false;

	memset(address, 0, sizeof(*address));
	address->local.sun_family = AF_UNIX;
	memcpy(address->local.sun_path, path, strlen(path) + 1);
	address->length = sizeof(address->local);
	return true;
}

bool address_equal(const struct address *a, const struct address *b)
{
	return a->length == b->length && memcmp(&a->any, &b->any, a->length) == 0;
}

bool address_is_loopback(const struct address *address)
{
	if (address->any.sa_family == AF_INET6)
		return IN6_IS_ADDR_LOOPBACK(&address->ipv6.sin6_addr);
	return ntohl(address->ipv4.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
}

void address_format(const struct address *address, char text[ADDRESS_TEXT_SIZE])
{
	char host[INET6_ADDRSTRLEN];

	if (address->any.sa_family == AF_INET6)
		tm16_format(text, ADDRESS_TEXT_SIZE, "[%s]:%u",
			    inet_ntop(AF_INET6, &address->ipv6.sin6_addr, host, sizeof(host)),
			    ntohs(address->ipv6.sin6_port));
	else if (address->any.sa_family == AF_INET)
		tm16_format(text, ADDRESS_TEXT_SIZE, "%s:%u",
			    inet_ntop(AF_INET, &address->ipv4.sin_addr, host, sizeof(host)),
			    ntohs(address->ipv4.sin_port));
	else
		tm16_format(text, ADDRESS_TEXT_SIZE, "%s", address->local.sun_path);
}
