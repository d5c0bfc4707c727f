tm16d.conf(5)

# NAME

tm16d.conf - configuration of tm16d

# DESCRIPTION

The file has sections of _key_ = _value_ lines. *#* and *;* start a comment at
the beginning of a line or after a space. Quote a value to keep spaces or a *#*
in it: *"it's #1"*. Relative paths start at the file's directory. _SECONDS_ is a
number, or a duration such as *500ms*, *1.5s* or *0:30*.

```
[display front]
chip = tm1624
clk = GPIO17
din = GPIO27
stb = GPIO23
```

Check the file with *tm16d --check*, and apply it with *systemctl reload tm16d*.
_/usr/share/doc/tm16d/configuration.md_ explains more.

# THE DAEMON SECTION

*http* = _ADDRESS_:_PORT_ | off
	Default 127.0.0.1:8016. Any address but loopback needs *token_file* or
	*anonymous*.

*token_file* = _PATH_
	A file with the bearer token that HTTP clients must send.

*anonymous* = yes | no
	Lets other machines in without a token.

*hosts* = _NAME_...
	Further names by which HTTP clients reach this machine.

*origins* = _ORIGIN_...
	Web origins whose pages may call the API. Case, a path and a default port
	are ignored. A wildcard or a missing scheme never matches, and gets a warning.

*socket* = _PATH_ | off
	Default /run/tm16d/tm16d.sock.

*socket_group* = _GROUP_
	Who may use the socket; by default the daemon's own group.

*state_dir* = _PATH_ | off
	Default /var/lib/tm16d.

*realtime_priority* = 0 to 49
	The SCHED_FIFO priority of the bus threads; default 10, and 0 for none.

# DISPLAY SECTIONS

Each starts with *[display* _NAME_*]*. The first display is the default one.

## Chip and lines

*chip* = _CHIP_
	The chip's name, such as tm1624 or tm1637. Given a name that it does not
	know, *tm16d --check* lists them all.

*board* = _NAME_ | _PATH_
	A file of these keys; the section's own win. _boards/NAME.ini_ is looked for
	beside the config file, then in _/etc/tm16d_, then among the built-in
	boards, of which _/usr/share/tm16d/boards_ has copies.

*backend* = gpio | sim
	*sim* drives a model of the chip, and needs no lines.

*clk*, *din*, *stb*, *dout*, *dio* = _LINE_
	A line's name, _GPIOCHIP_:_OFFSET_ such as gpio2:19, or an offset. On a
	Raspberry Pi, GPIO17 is offset 17 whatever its name. *dio* is DIN and DOUT
	on one wire. Keys are read only with *dout* or *dio*. Displays may share
	*clk*, and also their data lines if each has its own *stb*.

*gpiochip* = _LABEL_ | _NAME_ | _PATH_
	Where the lines are that give no gpiochip. Bare offsets need it.

*clock_khz* = _N_
	Default 250; 50 for the TM1637 and its kin, and 100 for the TM1650 family.
	At most the chip's limit.

*ack* = yes | no
	With *no*, a missing acknowledgement does not make the display offline.
	That is the default for the FD650, FD655 and FD6551. The whole picture is
	sent either way.

*readback* = auto | yes | no
	Read a line after each write, for controllers that buffer writes.

*open_detect* = _BYTE_
	The TM1646's open-LED command: 0x08 to 0x0f, or more likely 0x18 to 0x1f.
	Unconfirmed.

## Wiring

*digits* = _N_
	Default 4.

*common* = cathode | anode
	With *cathode*, digit n is on GRID n and the segments are on SEG1 to SEG8.
	With *anode* the roles swap.

*digit_order* = _PIN_...
	The digits' pins from the left, counted from 1.

*segment_order* = _PIN_...
	The pins of a b c d e f g, then the dot's if there is one.

*grids* = 4 to 7
	The display mode; by default the smallest that holds the wiring.

*kind* = 7-segment | 14-segment | matrix, *rows* = _N_
	On a matrix the digits are its columns, and the segments its rows.

*digit.N* = _GRID_:_SEG_...
	Each segment of digit _N_, in the order of *segment_order*. On the TM1646 an
	LED can also be given as _ANODE_>_CATHODE_, such as A3>A0.

*colon* = _GRID_:_SEG_..., *colon_after* = _N_
	The colon's one to four LEDs, and the digits to its left; by default half.

*led.NAME* = _GRID_:_SEG_
	A named LED.

*rotate* = 0 | 180
	For a panel that is mounted upside down.

*glyph.X* = _SEGMENTS_ | _ROWS_
	The display's own glyph for the character _X_, which may also be written as
	U+20AC. Give segments, as in *adefg*; or on a matrix five or more rows in
	quotes, with *#* for a lit pixel and *.* for a dark one.

## Behaviour

*brightness* = 0 to 7
	Until a client sets another; default 4.

*scroll_speed* = _N_, *scroll_pause* = _SECONDS_
	Digits a second, default 4; and the rest at each end, default 0.8.

*stale* = _SECONDS_
	A text, number or bar turns into dashes after this long, unless its sender
	says otherwise. By default never.

*night* = _HH_:_MM_-_HH_:_MM_, *night_brightness* = 0 to 7 | off
	When the display dims, and to what; by default to 0. With *off* it is dark,
	but an alert or a key lights it.

*wait_for_time* = auto | yes | no
	Whether a clock alternates with dashes until the board's time is set. *auto*
	does so on a board that has a time service and no battery-backed clock.

*start_text* = _TEXT_, *stop_text* = _TEXT_
	Shown until a client draws, and left on the display at exit.

## Keys

*key.NAME* = _KS_:_K_
	Names a key. With none named, all are reported, as ks1k1 to ks10k3.

*keys* = yes | no
	*no* scans only the keys that are named.

*hold_time*, *repeat_time*, *double_time* = _SECONDS_
	By default 0.8, 0.2 and 0.3. A 0 turns repeats or doubles off.

*on.KEY.GESTURE* = _OPERATION_ [_BODY_]
	Runs an operation, such as *next*, *dismiss*, *dim* or *power toggle*, on
	press, release, click, double, hold or repeat. It never runs a command.

# SCREEN, LED AND HOOK SECTIONS

*[screen* _NAME_*]* declares a screen, *[led* _NAME_*]* makes the LED of that
name follow a source, and *[hook* _NAME_*]* offers a URL.
_/usr/share/doc/tm16d/panel.md_ has examples.

*display* = _NAME_
	By default the first.

*show* = _OPERATION_
	What a screen shows; by default text. The operation's arguments, such as
	*label* and *unit*, are keys of the section.

*source* = _SOURCE_
	Where the value comes from: *file* _PATH_, *mqtt* _TOPIC_,
	*cpu-temperature*, *cpu*, *load*, *memory*, *disk* _PATH_, *uptime*,
	*address* [_INTERFACE_], *link* _INTERFACE_ or *exists* _PATH_. A source that
	fails shows dashes.

*field* = _PATH_, *scale* = _N_, *every* = _SECONDS_
	A dotted path into a JSON value; a factor; and the time between readings, by
	default 5.

*above* = _N_
	An LED is on while the value is greater. Without it, the value is read as on
	or off.

*run* = _OPERATION_ [_BODY_], *secret_file* = _PATH_
	What a request for /v1/hooks/_NAME_?secret=_SECRET_ runs, and its secret.

# THE MQTT SECTION

*host* = _NAME_, *port* = _N_
	The broker; by default port 1883, or 8883 with TLS. MQTT is off without it.

*username* = _NAME_, *password_file* = _PATH_
	The login.

*ca_file* = _PATH_, *tls* = yes | no
	Either turns TLS on: with these authorities, or with the system's.

*node* = _NAME_, *groups* = _NAME_...
	This daemon's name in topics, by default the host name; and its groups.

*discovery* = _PREFIX_ | off
	Home Assistant's prefix; default homeassistant.

# SEE ALSO

*tm16d*(8), *tm16ctl*(1)
