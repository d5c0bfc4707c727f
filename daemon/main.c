#include <getopt.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/recurring.h"
#include "demo.h"
#include "reload.h"
#include "service.h"
#include "util/parse.h"

#define DEFAULT_CONFIG TM16D_CONFIG_DIR "/tm16d.conf"
#define EXIT_USAGE 2

struct options {
	const char *config_path;
	bool check, demo;
	/* 0 unless a daemon is to reload. */
	unsigned reload_pid;
};

static const char usage[] =
	"Usage: tm16d [--config FILE] [--check] [--reload PID] [--demo] [--version]\n"
	"Drives LED displays, and takes commands over HTTP, MQTT and a Unix socket.\n"
	"\n"
	"  -c, --config FILE  read FILE instead of " DEFAULT_CONFIG "\n"
	"      --check        list the config's errors and exit; safe while a daemon runs\n"
	"      --reload PID   make that daemon reload its config, and wait for the result\n"
	"      --demo         draw simulated displays here; needs no config or hardware\n"
	"      --version      print the version\n"
	"  -h, --help         print this help\n"
	"\n"
	"See man tm16d.conf for the config, and tm16ctl --help for the commands.\n";

/* Returns an exit status, or -1 to go on. */
static int read_options(struct options *options, int argc, char **argv)
{
	static const struct option known[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, NULL, 'k' },
		{ "demo", no_argument, NULL, 'd' },
		{ "version", no_argument, NULL, 'v' },
		{ "help", no_argument, NULL, 'h' },
		{ "reload", required_argument, NULL, 'r' },
		{ 0 },
	};
	int option;

	while ((option = getopt_long(argc, argv, "c:h", known, NULL)) != -1) {
		switch (option) {
		case 'c':
			options->config_path = optarg;
			break;
		case 'k':
			options->check = true;
			break;
		case 'r':
			if (tm16_parse_unsigned(optarg, 1, INT_MAX, &options->reload_pid))
				break;
			log_error("--reload takes the daemon's process id, not \"%s\"", optarg);
			return EXIT_USAGE;
		case 'd':
			options->demo = true;
			break;
		case 'v':
			puts("tm16d " TM16D_VERSION);
			return EXIT_SUCCESS;
		case 'h':
			(void)fputs(usage, stdout);
			return EXIT_SUCCESS;
		default:
			(void)fputs(usage, stderr);
			return EXIT_USAGE;
		}
	}

	if (optind == argc)
		return -1;

	log_error("unexpected argument \"%s\"; a config file is given with --config", argv[optind]);
	return EXIT_USAGE;
}

static int run(const char *config_path, struct config *config, bool shows_demo)
{
	struct demo demo = { 0 };
	struct daemon daemon;
	int status = EXIT_FAILURE;

	service_block_signals();
	/* Each further arena would reserve 64 MiB, which counts against the limit on locking. */
	mallopt(M_ARENA_MAX, 1);

	if (!daemon_init(&daemon, config_path)) {
		config_free(config);
	} else if (daemon_apply(&daemon, config)) {
		if (shows_demo)
			demo_start(&demo, &daemon);
		status = service_run(&daemon, !shows_demo);
		demo_stop(&demo);
	}
	daemon_finish(&daemon);
	log_summarise(NEVER);
	return status;
}

int main(int argc, char **argv)
{
	struct options options = { 0 };
	struct config_error error;
	int status = read_options(&options, argc, argv);

	if (status >= 0)
		return status;

	json_setup();

	const char *path = options.config_path ? options.config_path : DEFAULT_CONFIG;
	struct config *config = options.demo && !options.config_path ? demo_load_config(&error)
								     : config_load(path, &error);

	config = daemon_check(config, &error);
	if (config && options.reload_pid && !options.check) {
		config_free(config);
		return reload_ask((pid_t)options.reload_pid) ? EXIT_SUCCESS : EXIT_FAILURE;
	}

	config_error_log(&error);
	if (!config)
		return EXIT_FAILURE;
	if (!options.check)
		return run(path, config, options.demo);

	printf("%s: ok, %zu display%s\n", path, config->display_count,
	       config->display_count == 1 ? "" : "s");
	config_free(config);
	return EXIT_SUCCESS;
}
