#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "base/recurring.h"
#include "base/turns.h"
#include "reload.h"
#include "service.h"

struct service {
	struct daemon *daemon;
	struct timer tick;
	uint64_t tick_interval;
	bool has_watchdog;
};

void service_block_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGHUP);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	/* Each would kill us for a write that merely failed. */
	(void)signal(SIGPIPE, SIG_IGN);
	(void)signal(SIGXFSZ, SIG_IGN);
}

static void tick(void *data)
{
	struct service *service = data;

	if (buses_supervise(displays_get_buses(service->daemon->ops.displays)) &&
	    service->has_watchdog)
		sd_notify(false, "WATCHDOG=1");
	log_summarise(tm16_clock_now());
	timer_set(&service->tick, tm16_clock_now() + service->tick_interval);
}

static int on_stop(sd_event_source *source, const struct signalfd_siginfo *info, void *data)
{
	return sd_event_exit(sd_event_source_get_event(source), EXIT_SUCCESS);
}

static int on_reload(sd_event_source *source, const struct signalfd_siginfo *info, void *data)
{
	struct daemon *daemon = data;
	struct config_error error;

	sd_notifyf(false, "RELOADING=1\nMONOTONIC_USEC=%" PRIu64, tm16_clock_now() / NS_PER_US);

	struct config *config =
		daemon_check(config_load(daemon->ops.status.config_path, &error), &error);

	config_error_log(&error);

	enum reload_outcome failure = config ? RELOAD_CANNOT_LISTEN : RELOAD_BAD_CONFIG;
	bool applied = config && daemon_apply(daemon, config);

	if (applied)
		log_info("reloaded %s", daemon->ops.status.config_path);
	else
		log_warning("not reloaded: the old config stays in effect");
	sd_notifyf(false, "READY=1\nSTATUS=%s",
		   applied ? "" : "Running on the old config: the last reload was refused");
	reload_answer(info, applied ? RELOAD_DONE : failure);
	return 0;
}

static int stop_on(sd_event *loop, int number)
{
	sd_event_source *source = NULL;
	int ret = sd_event_add_signal(loop, &source, number, on_stop, NULL);

	if (ret >= 0)
		ret = sd_event_source_set_priority(source, RANK_STOP);
	if (ret >= 0)
		ret = sd_event_source_set_floating(source, true);
	sd_event_source_unref(source);
	return ret;
}

int service_run(struct daemon *daemon, bool reloads)
{
	struct service service = { daemon, .tick_interval = NS_PER_S };
	sd_event *loop = daemon->loop;
	uint64_t watchdog_us;
	int ret = stop_on(loop, SIGTERM);

	if (ret >= 0)
		ret = stop_on(loop, SIGINT);
	if (ret >= 0)
		ret = sd_event_add_signal(loop, NULL, SIGHUP, reloads ? on_reload : on_stop,
					  daemon);

	service.has_watchdog = sd_watchdog_enabled(false, &watchdog_us) > 0;
	if (service.has_watchdog)
		service.tick_interval = min_u64(NS_PER_S, watchdog_us * NS_PER_US / 3);

	timer_init(&service.tick, loop, tick, &service);
	timer_set(&service.tick, tm16_clock_now() + service.tick_interval);
	if (ret >= 0) {
		sd_notify(false, "READY=1");
		ret = sd_event_loop(loop);
		sd_notify(false, "STOPPING=1");
	}
	timer_finish(&service.tick);

	if (ret < 0)
		log_error("the event loop failed: %s", strerror(-ret));
	return ret < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
