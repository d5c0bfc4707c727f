#include <arpa/inet.h>
#include <errno.h>
#include <net/if.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "auto/network.h"
#include "base/textfile.h"

#define INTERFACES_MAX 64
#define ROUTES_BYTES_MAX 65536

static int ask(unsigned long question, void *data)
{
	int fd = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	int ret = fd < 0 || ioctl(fd, question, data) ? -errno : 0;

	if (fd >= 0)
		close(fd);
	return ret;
}

static int ask_about(const char *interface, unsigned long question, struct ifreq *answer)
{
	*answer = (struct ifreq){ 0 };
	if (strlen(interface) >= IFNAMSIZ)
		return -ENODEV;

	tm16_format(answer->ifr_name, IFNAMSIZ, "%s", interface);
	return ask(question, answer);
}

int network_has_link(const char *interface)
{
	struct ifreq answer;
	int ret = ask_about(interface, SIOCGIFFLAGS, &answer);

	return ret ? ret : (answer.ifr_flags & IFF_RUNNING) != 0;
}

static bool find_own_address(char *address, const char *interface)
{
	struct sockaddr_in found;
	struct ifreq answer;

	if (network_has_link(interface) != 1 || ask_about(interface, SIOCGIFADDR, &answer))
		return false;

	memcpy(&found, &answer.ifr_addr, sizeof(found));
	return inet_ntop(AF_INET, &found.sin_addr, address, NETWORK_ADDRESS_SIZE);
}

/* Each line is a route: its interface, a tab, its destination. The preferred one comes first. */
static bool find_by_default_route(char *address)
{
	struct buffer routes = { 0 };
	char *rest =
		file_read(&routes, "/proc/self/net/route", ROUTES_BYTES_MAX) ? NULL : routes.data;
	bool found = false;

	for (char *line; !found && (line = strsep(&rest, "\n"));) {
		const char *interface = strsep(&line, "\t");

		found = line && strstr(line, "00000000\t") == line &&
			find_own_address(address, interface);
	}
	buffer_free(&routes);
	return found;
}

bool network_find_address(char address[NETWORK_ADDRESS_SIZE], const char *interface)
{
	struct ifreq all[INTERFACES_MAX];
	struct ifconf list = { sizeof(all), .ifc_req = all };

	if (interface[0])
		return find_own_address(address, interface);
	if (find_by_default_route(address))
		return true;
	if (ask(SIOCGIFCONF, &list))
		return false;

	for (size_t i = 0; i < (size_t)list.ifc_len / sizeof(all[0]); i++) {
		if (strcmp(all[i].ifr_name, "lo") != 0 &&
		    find_own_address(address, all[i].ifr_name))
			return true;
	}
	return false;
}
