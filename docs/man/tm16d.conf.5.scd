tm16d.conf(5)

# NAME

tm16d.conf - configuration of tm16d

# DESCRIPTION

_/etc/tm16d/tm16d.conf_ tells *tm16d*(8) which displays there are. Most configs
need only one section, with the chip and the GPIO lines that it is wired to:

```
[display front]
chip = tm1624
clk = GPIO17
din = GPIO27
stb = GPIO23
```

Check the file with *tm16d --check*, and apply it with *systemctl reload tm16d*.
This page lists the keys. _/usr/share/doc/tm16d/configuration.md_ has examples
and the finer rules.

*#* or *;* starts a comment at the beginning of a line, or after a space. Quote a
value to keep a *#* or outer spaces in it: *"it's #1"*. A relative path starts at
the file's directory. _SECONDS_ is a number, or a duration such as *500ms*,
*1.5s* or *0:30*.

# DISPLAY SECTIONS

Write one *[display* _NAME_*]* section for each display. Requests that name no
display go to the first.

## Chip and lines

*chip* = _CHIP_
	The chip, such as tm1624 or tm1637. For an unknown name, *tm16d --check*
	lists all the chips.

*board* = _NAME_ | _PATH_
	A profile with the chip and wiring of a module, such as tm1637-clock. Keys in
	the section override it. _/usr/share/tm16d/boards_ has copies of the built-in
	profiles. Put your own in _boards/NAME.ini_ beside the config file.

*clk*, *din*, *stb*, *dout*, *dio* = _LINE_
	The GPIO line that is wired to that pin of the chip. Give its name, such as
	GPIO17, or _GPIOCHIP_:_OFFSET_, such as gpio2:19. *dio* replaces *din* and
	*dout* where one wire carries data both ways. Keys need *dio* or *dout*.

*gpiochip* = _LABEL_ | _NAME_ | _PATH_
	The gpiochip of lines that do not name their own. A bare offset, such as
	*clk = 17*, needs it.

*backend* = gpio | sim
	*sim* simulates the chip, and needs no lines.

*clock_khz* = _N_
	The clock rate; by default 50, 100 or 250, depending on the chip. Lower it
	for long wires.

*ack* = yes | no
	With *no*, the display stays online even if the chip does not acknowledge.

*readback* = auto | yes | no
	Read a line after each write, to flush it. The Pi 4 and 5 need that, and
	*auto*, the default, detects them.

*open_detect* = _BYTE_
	The TM1646's command for open-LED detection, such as 0x18. Unconfirmed.

## Wiring

The chip lights each LED through one GRID pin and one SEG pin, counted from 1.

*digits* = _N_
	The number of digits. The default is the length of *digit_order*, or else
	the highest _N_ of any *digit.N*, or else 4.

*common* = cathode | anode
	With *cathode*, the default, digits are on GRID pins and segments on SEG
	pins. *anode* swaps them.

*digit_order* = _PIN_...
	The pin of each digit, from the left; by default 1 2 3 and so on.

*segment_order* = _PIN_...
	The pins of segments a to g, and then of the dot if there is one; by default
	1 to 8.

*digit.N* = _GRID_:_SEG_...
	The LEDs of digit _N_: segments a to g, and then the dot.

*colon* = _GRID_:_SEG_..., *colon_after* = _N_
	The colon's one to four LEDs, and the number of digits to its left; by
	default half of them.

*led.NAME* = _GRID_:_SEG_
	An LED that clients can switch by name.

*kind* = 7-segment | 14-segment | matrix, *rows* = _N_
	The kind of panel; by default 7-segment. A matrix has *digits* columns and
	*rows* rows, by default 8.

*grids* = _N_
	How many GRID pins the chip drives, if it has a choice; by default the
	fewest that hold the wiring.

*rotate* = 0 | 180
	180 is for a panel that is mounted upside down.

*glyph.X* = _SEGMENTS_ | _ROWS_
	Your own shape for the character _X_, as in *glyph.7 = abcf*.

## Behaviour

*brightness* = 0 to 7
	The level until a client sets another; by default 4.

*scroll_speed* = _N_, *scroll_pause* = _SECONDS_
	Digits a second, by default 4 (on a matrix, 15 columns); and the rest at
	each end of a scroll, by default 0.8.

*stale* = _SECONDS_
	A text, number or bar turns into dashes if it is not written again for this
	long. By default it never does. Of the sources, this applies only to *mqtt*.

*night* = _HH_:_MM_-_HH_:_MM_, *night_brightness* = 0 to 7 | off
	Between these local times, the brightness is at most *night_brightness*, by
	default 0. With *off* the display is dark, but an alert or a key lights it.

*wait_for_time* = auto | yes | no
	Whether a clock alternates with dashes until the board's time is set.

*start_text* = _TEXT_, *stop_text* = _TEXT_
	What to show at the start until a client draws, and what to leave on the
	display when the daemon stops. *stop_text* must fit.

## Keys

*key.NAME* = _KS_:_K_
	Names the key between these two pins of the chip. If any key has a name,
	only named keys are reported. Otherwise all are, with names such as ks2k1.

*keys* = yes | no
	With *no*, keys without a name are never scanned.

*on.KEY.GESTURE* = _OPERATION_ [_ARGUMENTS_]
	Runs an operation when a key is used, as in *on.ok.hold = power toggle*.
	_GESTURE_ is press, release, click, double, hold or repeat. To run a program
	instead, see *actions* in *tm16ctl*(1).

*hold_time*, *repeat_time*, *double_time* = _SECONDS_
	The time until a hold, the time between repeats, and the longest gap in a
	double; by default 0.8, 0.2 and 0.3. 0 turns repeats or doubles off.

# SCREEN, LED AND HOOK SECTIONS

These sections show values without a script. *[screen* _NAME_*]* declares a
screen. *[led* _NAME_*]* makes the LED of that name follow a value. *[hook*
_NAME_*]* makes a URL that runs one operation. _/usr/share/doc/tm16d/panel.md_
has examples.

*display* = _NAME_
	The display that the section is for; by default the first.

*show* = _OPERATION_
	The operation that draws a screen; by default text. Its arguments, such as
	*label* and *unit*, are keys of the section too.

*source* = _SOURCE_
	Where the value comes from: *file* _PATH_, *mqtt* _TOPIC_,
	*cpu-temperature*, *cpu*, *load*, *memory*, *disk* _PATH_, *uptime*,
	*address* [_INTERFACE_], *link* _INTERFACE_ or *exists* _PATH_. If the source
	fails, a screen shows dashes and an LED is off.

*field* = _PATH_
	If the source gives JSON, the path to the value, such as sensor.temperature.

*scale* = _N_
	A factor for the value, such as 0.001.

*every* = _SECONDS_
	The time between readings; by default 5.

*above* = _N_
	The LED is on while the value is greater than _N_. Without this key, the
	value is read as on or off.

*run* = _OPERATION_ [_ARGUMENTS_], *secret_file* = _PATH_
	A request for /v1/hooks/_NAME_?secret=_SECRET_ runs the operation, if
	_SECRET_ is the line in the file.

# THE DAEMON SECTION

*http* = _ADDRESS_:_PORT_ | off
	Where HTTP listens; by default 127.0.0.1:8016. Any address but loopback needs
	*token_file* or *anonymous*.

*token_file* = _PATH_
	A file with the bearer token that HTTP clients must send.

*anonymous* = yes | no
	*yes* lets other machines in without a token.

*hosts* = _NAME_...
	Further names by which HTTP clients reach this machine.

*origins* = _ORIGIN_...
	Web sites whose pages may call the API, such as http://dash.lan:3000.
	Wildcards do not work.

*socket* = _PATH_ | off
	The Unix socket; by default _/run/tm16d/tm16d.sock_.

*socket_group* = _GROUP_
	The group that may use the socket; by default the daemon's own.

*state_dir* = _PATH_ | off
	Where screens and settings are saved; by default _/var/lib/tm16d_.

*realtime_priority* = 0 to 49
	The SCHED_FIFO priority of the threads that drive the lines; by default 10.
	0 turns realtime scheduling off.

# THE MQTT SECTION

*host* = _NAME_, *port* = _N_
	The broker. The default port is 1883, or 8883 with TLS.

*username* = _NAME_, *password_file* = _PATH_
	The login. The file's one line is the password.

*tls* = yes | no, *ca_file* = _PATH_
	*tls = yes* turns TLS on, and trusts the system's certificate authorities.
	*ca_file* turns TLS on, and trusts the authorities in that file instead.

*node* = _NAME_
	This daemon's name in topics; by default the host name.

*groups* = _NAME_...
	The groups whose topics, tm16d/group/_NAME_/..., this daemon follows.

*discovery* = _PREFIX_ | off
	Home Assistant's discovery prefix; by default homeassistant.

# SEE ALSO

*tm16d*(8), *tm16ctl*(1)
