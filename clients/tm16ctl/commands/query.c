/* Commands that ask once and print the answer for a person to read. */
#include <stdio.h>
#include <string.h>

#include "base/connection.h"
#include "commands/commands.h"
#include "commands/picture.h"

#define NAME_COLUMNS 14

static void print_column(const char *text, int columns)
{
	int padding = columns - (int)strlen(text);

	plain_print(stdout, text);
	printf("%*s ", padding > 0 ? padding : 0, "");
}

static void print_last_column(const char *text)
{
	plain_print(stdout, text);
	putchar('\n');
}

static void print_source(const char *kind, const char *name, const json_t *about)
{
	bool has_failed = json_object_get(about, "fault");

	if (!json_object_get(about, "source"))
		return;

	printf("%s ", kind);
	plain_print(stdout, name);
	fputs(": ", stdout);
	plain_print(stdout, field(about, "source"));
	fputs(has_failed ? " fails: " : " gives ", stdout);
	print_last_column(field(about, has_failed ? "fault" : "value"));
}

static void print_state(json_t *state)
{
	const json_t *screens = json_object_get(state, "screens");
	const json_t *screen, *led;
	const char *name;
	size_t i;

	draw_display(stdout, state, output_is_terminal());
	if (json_array_size(screens) > 0)
		printf("\n   %-*s OPERATION PRIORITY TEXT\n", NAME_COLUMNS, "SCREEN");
	json_array_foreach (screens, i, screen) {
		bool shown = field_is(screen, "name", field(state, "screen"));

		fputs(shown ? " * " : "   ", stdout);
		print_column(field(screen, "name"), NAME_COLUMNS);
		print_column(field(screen, "op"), 9);
		printf("%8lld ", number_field(screen, "priority"));
		print_last_column(field(screen, "text"));
	}

	json_array_foreach (screens, i, screen)
		print_source("Screen", field(screen, "name"), screen);
	json_object_foreach (json_object_get(state, "led_sources"), name, led)
		print_source("LED", name, led);
}

static const char *condition(const json_t *state)
{
	if (!json_is_true(json_object_get(state, "online")))
		return "offline";
	return json_is_true(json_object_get(state, "on")) ? "on" : "off";
}

static void print_displays(json_t *reply)
{
	const json_t *state;
	size_t i;

	printf("%-*s CHIP     DIGITS BRIGHTNESS STATE   TEXT\n", NAME_COLUMNS, "NAME");
	json_array_foreach (json_object_get(reply, "displays"), i, state) {
		print_column(field(state, "name"), NAME_COLUMNS);
		print_column(field(state, "chip"), 8);
		printf("%6lld %10lld %-7s ", number_field(state, "digits"),
		       number_field(state, "brightness"), condition(state));
		print_last_column(field(state, "text"));
	}
}

static void print_value(const json_t *value)
{
	if (json_is_string(value))
		plain_print(stdout, json_string_value(value));
	else
		json_dumpf(value, stdout, OUTPUT_JSON_FLAGS);
}

static void print_fields(json_t *reply)
{
	const char *name;
	const json_t *value;

	json_object_foreach (reply, name, value) {
		const json_t *item;
		size_t i;

		if (strcmp(name, "ok") == 0)
			continue;
		print_column(name, NAME_COLUMNS);
		if (!json_is_array(value))
			print_value(value);
		json_array_foreach (value, i, item) {
			fputs(i > 0 ? " " : "", stdout);
			print_value(item);
		}
		putchar('\n');
	}
}

static enum status query(const struct invocation *inv, void (*print)(json_t *reply))
{
	json_t *reply;
	enum status status = connection_request(inv, inv->request, NULL, &reply);

	if (status != STATUS_OK)
		return status;
	if (inv->json)
		output_json(reply);
	else
		print(reply);
	if (field_is(reply, "status", "degraded")) {
		complain("the daemon is degraded");
		status = STATUS_REFUSED;
	}
	json_decref(reply);
	return status;
}

enum status run_get(struct invocation *inv)
{
	return query(inv, print_state);
}

enum status run_list(struct invocation *inv)
{
	return query(inv, print_displays);
}

enum status run_query(struct invocation *inv)
{
	return query(inv, print_fields);
}
