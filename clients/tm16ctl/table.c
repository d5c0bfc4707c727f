#include "table.h"

#include <ctype.h>

#include "actions/actions.h"
#include "commands/commands.h"
#include "identify/identify.h"
#include "import/import.h"

#define EVERY_DISPLAY "Follows every display, unless --display names one."
#define RECONNECT_HELP "Waits for the daemon instead of exiting when it stops"

static const struct argument call_arguments[] = {
	{ "op", ARG_NAME, "The operation's name", .required = true },
	{ 0 },
};

/* The keys command takes all but the first two. */
static const struct argument events_arguments[] = {
	{ "event", ARG_WORDS, "Only these kinds of event", .choices = event_type_names },
	{ "screen", ARG_NAME, "Only the countdown and dropped events of this screen" },
	{ "key", ARG_WORDS, "Only these keys" },
	{ "action", ARG_WORDS, "Only these key actions", .choices = key_action_names },
	{ "since", ARG_INTEGER,
	  "Starts with the past events after this seq; 0 for all that are kept" },
	{ "count", ARG_INTEGER, "Exits after this many lines" },
	{ "reconnect", ARG_BOOL, RECONNECT_HELP },
	{ 0 },
};

static const struct argument watch_arguments[] = {
	{ "reconnect", ARG_BOOL, RECONNECT_HELP },
	{ 0 },
};

static const struct argument actions_arguments[] = {
	{ "dir", ARG_NAME, "The directory of programs; no other user may be able to write it",
	  .required = true },
	{ "simulated", ARG_BOOL,
	  "Also acts for simulated displays, whose keys any client can press" },
	{ 0 },
};

static const struct argument trace_arguments[] = {
	{ "output", ARG_NAME, "The file to write; by default standard output" },
	{ "seconds", ARG_DURATION, "How long to record; by default 2" },
	{ "force", ARG_BOOL, "Overwrites a file that is not empty" },
	{ 0 },
};

static const struct argument identify_arguments[] = {
	{ "output", ARG_NAME, "The profile to write; by default it asks for a name" },
	{ 0 },
};

static const struct argument import_arguments[] = {
	{ "file", ARG_NAME, "The vfd.conf, or - for standard input", .required = true },
	{ 0 },
};

static const struct argument selftest_arguments[] = {
	{ "interval", ARG_DURATION, "Seconds for each step; by default 0.7" },
	{ 0 },
};

/* What the table of operations cannot say. An operation needs no row here. */
static const struct command rows[] = {
	{ { "text" },
	  .examples = "  tm16ctl text -3.1\n"
		      "  tm16ctl text -- -HI-\n"
		      "  date +%H.%M | tm16ctl text\n" },
	{ { "notify" },
	  .details = "Like text, but the defaults are --screen notify, --priority 50 and "
		     "--ttl 5.",
	  .examples = "  tm16ctl notify door --ttl 10\n" },
	{ { "number" }, .examples = "  tm16ctl number 21.53 --decimals 1 --unit C --stale 600\n" },
	{ { "bar" },
	  .details = "VALUE may have a unit, as in 45%. A word such as unavailable shows dashes.",
	  .examples = "  tm16ctl bar 75\n" },
	{ { "clock" },
	  .examples = "  tm16ctl clock\n"
		      "  tm16ctl clock %d.%m --tick off --screen date\n" },
	{ { "countdown" },
	  .examples = "  tm16ctl countdown 3m --screen tea\n"
		      "  tm16ctl countdown --until 2030-12-24T18:00\n" },
	{ { "animate" },
	  .placeholder = "FRAME",
	  .details =
		  "Each word is a frame. For frames of segments, give them all as one JSON list.",
	  .examples = "  tm16ctl animate -- o--- -o-- --o- ---o\n"
		      "  tm16ctl animate '[[1], [2], [4], [8], [16], [32]]'\n" },
	{ { "segments" },
	  .placeholder = "VALUE",
	  .examples = "  tm16ctl segments 0x76 0x79 0x38 0x73\n" },
	{ { "pixels" },
	  .placeholder = "ROW",
	  .details = "In a row, # or 1 is lit, and . or 0 is dark.",
	  .examples = "  tm16ctl pixels 01010 11111 01110 00100\n" },
	{ { "ram" }, .placeholder = "BYTE", .examples = "  tm16ctl ram 0xff --address 2\n" },
	{ { "led" }, .second_word = "on", .examples = "  tm16ctl led alarm on\n" },
	{ { "remove" }, .examples = "  tm16ctl remove main\n" },
	{ { "brightness" }, .placeholder = "LEVEL", .examples = "  tm16ctl brightness 2\n" },
	{ { "power" },
	  .details = "The word toggle works too, in place of on or off.",
	  .examples = "  tm16ctl power off\n" },
	{ { "press" }, .examples = "  tm16ctl press ks1k1\n" },
	{ { "get" },
	  .run = run_get,
	  .details = "Draws the display, and lists its screens.",
	  .examples = "  tm16ctl get --json\n" },
	{ { "list" }, .run = run_list },
	{ { "health" },
	  .details = "Exits with 1 if a display is offline, or the state cannot be saved." },
	{ { "subscribe" }, GROUP_NONE },

	/* tm16ctl's own commands. */
	{ { "call", "Sends any operation and prints the reply", OP_HAS_MAIN, call_arguments },
	  GROUP_CONTROL,
	  run_call,
	  .placeholder = "OPERATION",
	  .details = "Give each argument as --ARG VALUE, and repeat it to make a list.",
	  .examples = "  tm16ctl call text --text 21.5\n" },
	{ { "watch", "Draws the display, and again whenever it changes", 0, watch_arguments },
	  GROUP_FOLLOW,
	  run_watch,
	  .details = "For a simulated display, it draws what the simulated chip has received. "
		     "Set NO_COLOR for a picture without colour." },
	{ { "keys", "Prints KEY ACTION DISPLAY for each key event", 0, events_arguments + 2 },
	  GROUP_FOLLOW,
	  run_keys,
	  .details = EVERY_DISPLAY,
	  .examples = "  tm16ctl keys --action click | while read -r key _; do ...; done\n"
		      "  tm16ctl keys --key ks1k1 --action press --count 1\n" },
	{ { "events", "Prints a line of JSON for each event", 0, events_arguments },
	  GROUP_FOLLOW,
	  run_events,
	  .details = EVERY_DISPLAY,
	  .examples = "  tm16ctl events --event state,online\n" },
	{ { "actions", "Runs your programs for keys and countdowns", OP_HAS_MAIN,
	    actions_arguments },
	  GROUP_FOLLOW,
	  run_actions,
	  .details =
		  "Runs DIR/KEY.ACTION for a key event: holding the key power runs "
		  "DIR/power.hold. Runs DIR/SCREEN.countdown when a countdown ends. The "
		  "program gets TM16_DISPLAY, TM16_ACTION, and TM16_KEY or TM16_SCREEN in its "
		  "environment. The command keeps running when the daemon restarts. " EVERY_DISPLAY,
	  .examples = "  tm16ctl actions /etc/tm16d/actions\n" },
	{ { "trace", "Records the display's signals in a file for PulseView", OP_HAS_MAIN,
	    trace_arguments },
	  GROUP_FOLLOW,
	  run_trace,
	  .placeholder = "FILE",
	  .details = "The format is VCD. Ctrl-C ends the recording early. "
		     "The times are those of the daemon's GPIO calls, "
		     "not measured at the pins.",
	  .examples = "  tm16ctl trace bus.vcd\n" },
	{ { "identify", "Finds a panel's wiring and keys, and writes a profile", 0,
	    identify_arguments },
	  GROUP_SET_UP,
	  run_identify,
	  .details = "Lights patterns and asks what you see. Type u to take back an answer.",
	  .examples = "  tm16ctl identify --output oven.ini\n" },
	{ { "selftest", "Lights each segment, digit, LED and level in turn", 0,
	    selftest_arguments },
	  GROUP_SET_UP,
	  run_selftest,
	  .details =
		  "Prints what should be lit at each step, and restores the display at the end." },
	{ { "import", "Prints the config section for a TV box's vfd.conf", OP_HAS_MAIN,
	    import_arguments },
	  GROUP_SET_UP,
	  run_import,
	  .details = "Reads an OpenVFD file, and notes each guess in a comment. Needs no daemon. "
		     "The section is called front, unless --display gives another name.",
	  .examples = "  tm16ctl import /storage/.config/vfd.conf\n" },
};

static bool is_list(enum arg_type type)
{
	return type == ARG_INTEGERS || type == ARG_WORDS || type == ARG_LIST || type == ARG_FRAMES;
}

bool argument_joins_words(const struct argument *argument)
{
	enum arg_type type = argument->type;

	return is_list(type) || type == ARG_TEXT || type == ARG_READING || type == ARG_DURATION ||
	       type == ARG_TIME;
}

bool command_reads_stdin(const struct command *command)
{
	const struct argument *first = command->words[0];

	return first && first->required && (first->type == ARG_TEXT || first->type == ARG_READING);
}

bool command_needs_word(const struct command *command, int index)
{
	return command->words[index]->required && !command_reads_stdin(command);
}

static void add_word(struct command *command, int index, const struct argument *argument,
		     const char *placeholder)
{
	char *label = command->labels[index];
	size_t used = strlen(command->synopsis);

	command->words[index] = argument;
	snprintf(label, SYNOPSIS_SIZE, "%s%s", placeholder ? placeholder : argument->name,
		 is_list(argument->type) || argument->type == ARG_TEXT ? "..." : "");
	for (char *at = label; *at; at++)
		*at = (char)toupper((unsigned char)*at);
	if (argument->type == ARG_SWITCH || argument->type == ARG_BOOL)
		snprintf(label, SYNOPSIS_SIZE, "on|off");

	bool needed = command_needs_word(command, index);
	char word[SYNOPSIS_SIZE + 3];

	snprintf(word, sizeof(word), needed ? " %s" : " [%s]", label);
	memcpy(command->synopsis + used, word, strlen(word) + 1);
}

bool command_find(const char *name, struct command *command)
{
	const struct operation *operation = operation_by_name(name);
	const struct operation *op = &command->op;

	*command = (struct command){ 0 };
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		if (strcmp(rows[i].op.name, name) == 0)
			*command = rows[i];
	}
	if (!op->help && operation)
		command->op = *operation;
	if (!op->help || command->group == GROUP_NONE)
		return false;

	if (!command->run)
		command->run = op->flags & OP_READS ? run_query : run_operation;
	if (command->group == GROUP_BY_FLAGS)
		command->group = op->flags & OP_DRAWS	? GROUP_SHOW
				 : op->flags & OP_READS ? GROUP_LOOK
							: GROUP_CONTROL;
	if (operation_get_main(op))
		add_word(command, 0, operation_get_main(op), command->placeholder);
	if (command->second_word)
		add_word(command, 1, operation_find_argument(op, command->second_word), NULL);
	return true;
}

bool command_next(size_t *position, struct command *command)
{
	size_t count = 0;

	while (operations[count].name)
		count++;
	while (*position < count + ARRAY_SIZE(rows)) {
		size_t at = (*position)++;
		const char *name = at < count ? operations[at].name : rows[at - count].op.name;

		if ((at < count || !operation_by_name(name)) && command_find(name, command))
			return true;
	}
	return false;
}

bool commands_have_switch(const char *name)
{
	struct command command;

	for (size_t position = 0; command_next(&position, &command);) {
		const struct argument *argument = operation_find_argument(&command.op, name);

		if (argument && argument->type == ARG_BOOL)
			return true;
	}
	return false;
}
