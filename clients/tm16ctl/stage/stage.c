#include "stage/stage.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "base/connection.h"

#define TOP_PRIORITY 100
#define TTL_S 4
#define RENEW_MS 1000

static enum status send_request(struct stage *stage, json_t *request)
{
	json_t *display = json_object_get(stage->inv->request, "display"), *reply = NULL;

	if (display)
		json_object_set(request, "display", display);

	enum status status = connection_request(stage->inv, request, NULL, &reply);

	json_decref(request);
	if (reply) {
		json_decref(stage->state);
		stage->state = reply;
	}
	return status;
}

bool stage_send(struct stage *stage, json_t *request)
{
	if (stage->status != STATUS_OK) {
		json_decref(request);
		return false;
	}

	stage->changed_brightness |= field_is(request, "op", "brightness");
	stage->status = send_request(stage, request);
	if (stage->status == STATUS_OK && json_is_false(json_object_get(stage->state, "online"))) {
		complain("display %s is offline: %s", field(stage->state, "name"),
			 field(stage->state, "fault"));
		stage->status = STATUS_REFUSED;
	}
	return stage->status == STATUS_OK;
}

bool stage_ask(struct stage *stage, const char *op)
{
	return stage_send(stage, json_pack("{s:s}", "op", op));
}

bool stage_switch_led(struct stage *stage, const char *name, bool on)
{
	return stage_send(stage, json_pack("{s:s, s:s, s:b}", "op", "led", "name", name, "on", on));
}

bool stage_show(struct stage *stage, json_t *request)
{
	json_object_update_new(request, json_pack("{s:s, s:i, s:i}", "screen", stage->inv->command,
						  "priority", TOP_PRIORITY, "ttl", TTL_S));
	json_decref(stage->pattern);
	stage->pattern = request;
	return stage_send(stage, json_incref(request));
}

static void fail(struct stage *stage, const char *what)
{
	complain("cannot %s: %s", what, strerror(errno));
	stage->status = STATUS_REFUSED;
}

bool stage_wait(struct stage *stage, int fd, int ms)
{
	struct pollfd fds[] = { { stage->signal_fd, POLLIN }, { fd, POLLIN } };
	struct signalfd_siginfo info;

	/* On failure, output_flush() would exit before the display is restored. */
	if (fflush(stdout) != 0 && stage->status == STATUS_OK)
		fail(stage, "write to standard output");

	while (stage->status == STATUS_OK) {
		int slice = ms >= 0 && ms < RENEW_MS ? ms : RENEW_MS;

		if (poll(fds, 2, slice) < 0) {
			fail(stage, "wait");
		} else if (fds[0].revents && read(stage->signal_fd, &info, sizeof(info)) > 0) {
			stage->signal = (int)info.ssi_signo;
			stage->status = STATUS_REFUSED;
		} else if (fds[1].revents || (ms >= 0 && (ms -= slice) == 0)) {
			return true;
		} else if (stage->pattern) {
			stage_send(stage, json_incref(stage->pattern));
		}
	}
	return false;
}

static sigset_t ending_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGHUP);
	return signals;
}

static bool refuse_options(const struct invocation *inv)
{
	const char *name;
	const json_t *value;

	json_object_foreach (inv->request, name, value) {
		if (strcmp(name, "op") != 0 && strcmp(name, "display") != 0) {
			complain("unknown option --%s; try tm16ctl %s --help", name, inv->command);
			return true;
		}
	}
	return false;
}

static void warn_of_rivals(const struct stage *stage)
{
	const json_t *screen;
	size_t i;

	json_array_foreach (json_object_get(stage->before, "screens"), i, screen) {
		if (number_field(screen, "priority") == TOP_PRIORITY &&
		    !field_is(screen, "name", stage->inv->command))
			complain("warning: screen %s has the top priority too, and will take turns "
				 "with the patterns; \"tm16ctl remove %s\" removes it",
				 field(screen, "name"), field(screen, "name"));
	}
}

/* No client can switch these, so the work goes on as if the display had none of them. */
static void leave_out_fed_leds(const struct stage *stage)
{
	const char *name;
	const json_t *source;

	json_object_foreach (json_object_get(stage->before, "led_sources"), name, source) {
		json_object_del(json_object_get(stage->before, "leds"), name);
		complain("warning: LED %s follows a source in the config, and goes on doing so",
			 name);
	}
}

bool stage_open(struct stage *stage, const struct invocation *inv)
{
	sigset_t signals = ending_signals();
	const char *name;
	const json_t *on;

	*stage = (struct stage){ .inv = inv, .signal_fd = -1 };
	if (refuse_options(inv))
		stage->status = STATUS_USAGE;
	if (!stage_ask(stage, "get"))
		return false;
	stage->before = json_incref(stage->state);
	warn_of_rivals(stage);
	leave_out_fed_leds(stage);

	/* The signals are blocked so that none can cut a request short. */
	sigprocmask(SIG_BLOCK, &signals, NULL);
	stage->signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (stage->signal_fd < 0)
		fail(stage, "watch for signals");

	stage->borrowed = true;
	json_object_foreach (json_object_get(stage->before, "leds"), name, on) {
		if (json_is_true(on))
			stage_switch_led(stage, name, false);
	}
	return stage_send(stage, json_pack("{s:s, s:b}", "op", "power", "on", true));
}

static bool was_blinking(const struct stage *stage, const char *led)
{
	const json_t *name;
	size_t i;

	json_array_foreach (json_object_get(stage->before, "blinking"), i, name) {
		if (strcmp(json_string_value(name), led) == 0)
			return true;
	}
	return false;
}

/* An offline display keeps what it is sent, so only a daemon that has gone ends this early. */
static void restore(struct stage *stage, json_t *request)
{
	enum status status = STATUS_OK;

	if (stage->status == STATUS_UNREACHABLE)
		json_decref(request);
	else
		status = send_request(stage, request);
	if (status > stage->status)
		stage->status = status;
}

static void restore_all(struct stage *stage)
{
	json_t *before = stage->before, *level = json_object_get(before, "day_brightness"), *on;
	const char *name;

	restore(stage, json_pack("{s:s, s:O}", "op", "power", "on", json_object_get(before, "on")));
	if (stage->changed_brightness)
		restore(stage, json_pack("{s:s, s:O}", "op", "brightness", "brightness",
					 level ? level : json_object_get(before, "brightness")));
	json_object_foreach (json_object_get(before, "leds"), name, on)
		restore(stage, json_pack("{s:s, s:s, s:O, s:b}", "op", "led", "name", name, "on",
					 on, "blink", was_blinking(stage, name)));
	restore(stage, json_pack("{s:s, s:s}", "op", "remove", "screen", stage->inv->command));
}

enum status stage_close(struct stage *stage)
{
	sigset_t signals = ending_signals();

	if (stage->borrowed)
		restore_all(stage);
	json_decref(stage->before);
	json_decref(stage->state);
	json_decref(stage->pattern);
	if (stage->signal_fd >= 0)
		close(stage->signal_fd);

	/* A shell ends its script only if the command really died of the signal. */
	fflush(stdout);
	if (stage->signal)
		raise(stage->signal);
	sigprocmask(SIG_UNBLOCK, &signals, NULL);
	return stage->status;
}
