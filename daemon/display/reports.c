/* Turns what a display's bus reports into key events and the state `online`. */
#include "base/recurring.h"
#include "display/private.h"

/* How long a key lights a display that is dark for the night. */
#define KEY_LIGHT_NS (10 * NS_PER_S)

static void emit_key(void *data, unsigned key, enum key_action action, uint64_t time)
{
	struct display *display = data;
	struct moment now = moment_now();

	display->night.lit_until = time + KEY_LIGHT_NS;
	display->status.counts.presses += action == KEY_PRESS;
	events_emit(display->events, EVENT_KEY, display->config->name,
		    now.wall - (now.steady - time),
		    json_pack("{s:s, s:s}", "key", display->config->panel.keys.names[key], "action",
			      key_action_names[action]));
}

/* NULL for none. Only a change between online and offline is logged. */
static void set_fault(struct display *display, const char *fault)
{
	const char *name = display->config->name;

	tm16_format(display->status.fault, sizeof(display->status.fault), "%s", fault ? fault : "");
	if (display->has_reported && display->status.online == !fault)
		return;

	if (fault)
		log_change(tm16_clock_now(), name, LOG_WARNING, "display %s is offline: %s", name,
			   fault);
	else
		log_change(tm16_clock_now(), name, LOG_INFO, "display %s is online", name);

	display->has_reported = true;
	display->status.online = !fault;
	display->status.counts.outages += !display->status.online;
	display->announcement.is_due = true;
	events_emit(display->events, EVENT_ONLINE, name, moment_now().wall,
		    json_pack("{s:b, s:s*}", "online", !fault, "fault",
			      fault ? display->status.fault : NULL));
}

void display_set_fault(struct display *display, const char *fault)
{
	gestures_cancel(&display->gestures, tm16_clock_now());
	set_fault(display, fault);
	display_update(display);
}

void display_take_report(struct display *display, const struct report *report)
{
	if (report->sim.faults && !display->status.sim.faults)
		log_recurring(tm16_clock_now(), "display %s: the chip model reports: %s",
			      display->config->name, report->sim.last_fault);

	display->announcement.is_due |= !sim_view_equal(&display->status.sim, &report->sim);
	display->status.sim = report->sim;
	if (report->fault) {
		display_set_fault(display, tm16_strerror(report->fault));
		return;
	}

	set_fault(display, NULL);
	gestures_set_keys(&display->gestures, report->keys, report->time);
	timer_set(&display->gesture_timer, gestures_advance(&display->gestures, report->time));
	display_update(display);
}

void display_attach(struct display *display, struct worker *worker, size_t slot)
{
	display->worker = worker;
	display->slot = slot;
	if (worker)
		return;

	gestures_cancel(&display->gestures, tm16_clock_now());
	display->switches = (struct switches){ 0 };
}

/* The loop takes waiting reports before timers, so a late release does not become a hold. */
static void on_gesture_timer(void *data)
{
	struct display *display = data;

	timer_set(&display->gesture_timer, gestures_advance(&display->gestures, tm16_clock_now()));
}

void display_init_reports(struct display *display, sd_event *loop)
{
	display->gestures = (struct gestures){ display->config->gesture_times, emit_key, display };
	tm16_format(display->status.fault, sizeof(display->status.fault),
		    "the bus has not reported yet");
	timer_init(&display->gesture_timer, loop, on_gesture_timer, display);
}
