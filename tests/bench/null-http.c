/*
 * The baseline for HTTP and for memory: a libmicrohttpd handler that does nothing, in a program
 * that is linked with all of the daemon's libraries. Prints its port, and runs until input ends.
 */
#include <microhttpd.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>

static enum MHD_Result answer(void *response, struct MHD_Connection *connection, const char *path,
			      const char *method, const char *version, const char *data,
			      size_t *length, void **state)
{
	if (*state && !*length)
		return MHD_queue_response(connection, MHD_HTTP_OK, response);

	*state = connection;
	*length = 0;
	return MHD_YES;
}

int main(void)
{
	struct sockaddr_in loopback = { AF_INET, .sin_addr = { htonl(INADDR_LOOPBACK) } };
	struct MHD_Response *response =
		MHD_create_response_from_buffer(0, NULL, MHD_RESPMEM_PERSISTENT);
	struct MHD_Daemon *daemon =
		MHD_start_daemon(MHD_USE_EPOLL_INTERNAL_THREAD, 0, NULL, NULL, answer, response,
				 MHD_OPTION_SOCK_ADDR, &loopback, MHD_OPTION_END);

	if (!daemon)
		return EXIT_FAILURE;

	printf("%u\n", MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_BIND_PORT)->port);
	fflush(stdout);
	while (getchar() != EOF)
		continue;
	MHD_stop_daemon(daemon);
	MHD_destroy_response(response);
	return EXIT_SUCCESS;
}
