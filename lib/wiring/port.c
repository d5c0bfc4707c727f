#include <errno.h>
#include <string.h>

#include "util/parse.h"
#include "wiring/port.h"

static const char *const line_keys[] = {
	[TM16_PIN_STROBE] = "stb",
	[TM16_PIN_CLOCK] = "clk",
	[TM16_PIN_DATA] = "din",
	[TM16_PIN_INPUT] = "dout",
};

struct tm16_pin tm16_port_get_pin(const struct tm16_port *port, enum tm16_pin_role role)
{
	bool data = role == TM16_PIN_DATA;

	return (struct tm16_pin){
		.key = data && port->tied ? "dio" : line_keys[role],
		.line = port->lines[role],
		.gpiochip = port->gpiochip,
		.role = role,
		.releasable = data && (port->tied || port->protocol->has_ack),
		/* A chip that was left in mid-acknowledge is still pulling the line low. */
		.starts_released = role == TM16_PIN_INPUT || (data && port->protocol->has_ack),
		.moves_with_clock = data && port->protocol->has_strobe,
	};
}

static void read_data_lines(struct tm16_port *port, struct tm16_settings *settings)
{
	char *din = port->lines[TM16_PIN_DATA], *dout = port->lines[TM16_PIN_INPUT];
	bool apart = din[0] || dout[0];

	port->tied = tm16_settings_get_string(settings, "dio", din, TM16_GPIOCHIP_SIZE);
	if (port->tied && apart)
		tm16_settings_fail(settings, "dio",
				   "dio is din and dout on one wire: give either dio, or din");

	if (dout[0] && strcmp(din, dout) == 0) {
		port->tied = true;
		memset(dout, 0, TM16_GPIOCHIP_SIZE);
	}
}

/*
 * A simulated chip needs no line names, so this makes them up. If no data line is given, a chip
 * with keys gets one that can read them.
 */
static void name_simulated_lines(struct tm16_port *port, const struct tm16_chip *chip)
{
	if (!port->lines[TM16_PIN_DATA][0] && !port->lines[TM16_PIN_INPUT][0])
		port->tied = chip->keypad;

	for (enum tm16_pin_role role = 0; role < TM16_PIN_INPUT; role++) {
		if (!port->lines[role][0] &&
		    (role != TM16_PIN_STROBE || chip->protocol->has_strobe))
			tm16_format(port->lines[role], TM16_GPIOCHIP_SIZE, "%s", line_keys[role]);
	}
}

static void check_spelling(const struct tm16_pin *pin, struct tm16_settings *settings)
{
	struct tm16_place place = tm16_pin_get_place(pin);

	if (tm16_line_is_offset(place.line) && !place.gpiochip[0])
		tm16_settings_fail(settings, pin->key,
				   "%s = %s is an offset and needs gpiochip, or write GPIOCHIP:%s; "
				   "on a Pi, give the line's name and not its place on the header: "
				   "pin 11 is GPIO17",
				   pin->key, pin->line, pin->line);
	else if (strlen(place.line) >= TM16_LINE_NAME_SIZE)
		tm16_settings_fail(settings, pin->key,
				   "%s must be a line's name of at most %d characters, "
				   "or GPIOCHIP:OFFSET such as gpio2:19, not \"%s\"",
				   pin->key, TM16_LINE_NAME_SIZE - 1, pin->line);
}

void tm16_port_check(const struct tm16_port *port, const struct tm16_chip *chip,
		     struct tm16_settings *settings)
{
	bool has_strobe = chip->protocol->has_strobe;

	if (port->lines[TM16_PIN_STROBE][0] && !has_strobe)
		tm16_settings_fail(settings, "stb", "the %s has no STB pin: remove stb",
				   chip->name);
	if (port->lines[TM16_PIN_INPUT][0] && !(has_strobe && chip->keypad))
		tm16_settings_fail(settings, "dout", "the %s has no DOUT pin: remove dout",
				   chip->name);

	for (enum tm16_pin_role role = 0; role <= TM16_PIN_INPUT; role++) {
		struct tm16_pin pin = tm16_port_get_pin(port, role);

		if (!pin.line[0] && role != TM16_PIN_INPUT &&
		    (role != TM16_PIN_STROBE || has_strobe))
			tm16_settings_fail(settings, NULL, "%s is missing: the %s needs that line",
					   role == TM16_PIN_DATA ? "din or dio" : pin.key,
					   chip->name);
		if (!port->simulated)
			check_spelling(&pin, settings);

		for (enum tm16_pin_role earlier = 0; earlier < role; earlier++) {
			struct tm16_pin other = tm16_port_get_pin(port, earlier);
			/*
			 * Blame the later setting. STB is the first role, but last in most configs.
			 */
			const char *blamed = earlier == TM16_PIN_STROBE ? other.key : pin.key;

			if (tm16_pin_equal(&other, &pin))
				tm16_settings_fail(settings, blamed, "%s and %s are both %s",
						   other.key, pin.key, pin.line);
		}
	}
}

static void read_open_detect(struct tm16_port *port, const struct tm16_chip *chip,
			     struct tm16_settings *settings)
{
	const char *value = tm16_settings_get(settings, "open_detect");
	unsigned byte;

	if (!value)
		return;

	/* The datasheet is ambiguous about bit 4 of this command, so both ranges are allowed. */
	if (!chip->has_open_detect)
		tm16_settings_fail(settings, "open_detect", "the %s has no open_detect",
				   chip->name);
	else if (tm16_parse_unsigned(value, 0x08, 0x0f, &byte) ||
		 tm16_parse_unsigned(value, 0x18, 0x1f, &byte))
		port->open_detect = (uint8_t)byte;
	else
		tm16_settings_fail(settings, "open_detect",
				   "open_detect must be 0x08 to 0x0f or 0x18 to 0x1f, not \"%s\"",
				   value);
}

static void read_ack(struct tm16_port *port, const struct tm16_chip *chip,
		     struct tm16_settings *settings)
{
	port->needs_ack = chip->protocol->has_ack && !chip->ack_is_optional;
	tm16_settings_get_bool(settings, "ack", &port->needs_ack);
	if (tm16_settings_get(settings, "ack") && !chip->protocol->has_ack)
		tm16_settings_fail(settings, "ack", "the %s never acknowledges: remove ack%s",
				   chip->name,
				   chip->keypad ? ". If nothing can come back from it, "
						  "give din without dio or dout"
						: "");
}

void tm16_port_read(struct tm16_port *port, const struct tm16_chip *chip,
		    struct tm16_settings *settings)
{
	static const char *const backends[] = { "gpio", "sim", NULL };
	static const char *const readbacks[] = { "auto", "yes", "no", NULL };
	unsigned backend = 0, readback = TM16_READBACK_AUTO;

	port->protocol = chip->protocol;
	port->clock_khz = chip->default_khz;
	tm16_settings_get_unsigned(settings, "clock_khz", 1, chip->max_khz, &port->clock_khz);
	tm16_settings_get_choice(settings, "backend", backends, &backend);
	tm16_settings_get_choice(settings, "readback", readbacks, &readback);
	tm16_settings_get_string(settings, "gpiochip", port->gpiochip, sizeof(port->gpiochip));
	port->simulated = backend == 1;
	port->readback = readback;
	read_open_detect(port, chip, settings);
	read_ack(port, chip, settings);

	for (enum tm16_pin_role role = 0; role <= TM16_PIN_INPUT; role++)
		tm16_settings_get_string(settings, line_keys[role], port->lines[role],
					 TM16_GPIOCHIP_SIZE);
	read_data_lines(port, settings);
	if (port->simulated)
		name_simulated_lines(port, chip);
}

bool tm16_port_shares_clock(const struct tm16_port *a, const struct tm16_port *b)
{
	struct tm16_pin clock_a = tm16_port_get_pin(a, TM16_PIN_CLOCK);
	struct tm16_pin clock_b = tm16_port_get_pin(b, TM16_PIN_CLOCK);

	return !a->simulated && !b->simulated && tm16_pin_equal(&clock_a, &clock_b);
}

static const char *why_not_shared(const struct tm16_port *a, const struct tm16_port *b,
				  enum tm16_pin_role role_a, enum tm16_pin_role role_b)
{
	if (role_a != role_b)
		return "a line has one role";
	if (role_a == TM16_PIN_STROBE)
		return "each chip needs its own stb";
	if (!tm16_port_shares_clock(a, b))
		return "chips that share data must share clk too";
	if (role_a != TM16_PIN_CLOCK && !(a->protocol->has_strobe && b->protocol->has_strobe))
		return "a chip without stb needs its own data line";
	return NULL;
}

int tm16_port_check_pair(const struct tm16_port *a, const struct tm16_port *b,
			 struct tm16_error *error)
{
	if (a->simulated || b->simulated)
		return 0;

	for (enum tm16_pin_role role_b = 0; role_b <= TM16_PIN_INPUT; role_b++) {
		for (enum tm16_pin_role role_a = 0; role_a <= TM16_PIN_INPUT; role_a++) {
			struct tm16_pin pin_a = tm16_port_get_pin(a, role_a);
			struct tm16_pin pin_b = tm16_port_get_pin(b, role_b);
			const char *why = why_not_shared(a, b, role_a, role_b);

			if (why && tm16_pin_equal(&pin_a, &pin_b))
				return tm16_fail(error, EINVAL, pin_b.key,
						 "%s is already another display's %s: %s",
						 pin_b.line, pin_a.key, why);
		}
	}
	return 0;
}
