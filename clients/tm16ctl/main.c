#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "command-line.h"
#include "help.h"

/* If one were closed, the socket would take its number and receive what is meant for it. */
static void fill_standard_descriptors(void)
{
	int fd;

	do
		fd = open("/dev/null", O_RDWR);
	while (fd >= 0 && fd <= STDERR_FILENO);
	if (fd >= 0)
		close(fd);
}

static enum status run(struct command_line *line)
{
	if (line->help && line->command.op.name)
		help_print_command(&line->command);
	else if (line->help)
		help_print_overview();
	else if (line->version)
		puts("tm16ctl " TM16D_VERSION);
	else
		return line->command.run(&line->inv);
	return STATUS_OK;
}

int main(int argc, char **argv)
{
	static char output_buffer[65536];
	struct command_line line;

	fill_standard_descriptors();
	signal(SIGPIPE, SIG_IGN);
	/* A picture that goes out in one write does not flicker, and Ctrl-C cannot cut it short. */
	setvbuf(stdout, output_buffer, _IOFBF, sizeof(output_buffer));
	setvbuf(stderr, NULL, _IOLBF, 0);

	enum status status = command_line_parse(&line, argc, argv);

	if (status == STATUS_OK)
		status = run(&line);
	json_decref(line.inv.request);
	output_flush();
	return status;
}
