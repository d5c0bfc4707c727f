/* Asks about network interfaces without netlink, which the service's sandbox forbids. */
#ifndef NETWORK_H
#define NETWORK_H

#include <stdbool.h>

#define NETWORK_ADDRESS_SIZE 16

/* 1 or 0, or a negative errno value. */
int network_has_link(const char *interface);

/* The IPv4 address of an interface that has a link. For "", that of the default route, or any. */
bool network_find_address(char address[NETWORK_ADDRESS_SIZE], const char *interface);

#endif
