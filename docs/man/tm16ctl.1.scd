tm16ctl(1)

# NAME

tm16ctl - control the LED displays of tm16d, and read their keys

# SYNOPSIS

*tm16ctl* [_OPTION_]... _COMMAND_ [_WORD_]... [*--*_ARG_ _VALUE_]...

# DESCRIPTION

*tm16ctl* talks to *tm16d*(8) over its Unix socket, which members of the group
*tm16d* may use. *tm16ctl* _COMMAND_ *--help* gives a command's own options, and
examples.

_SECONDS_ is a number, or a duration such as *500ms*, *5m*, *1h30m*, *5:00*
(minutes and seconds), *0:05:00* or *PT5M*.

# STANDARD INPUT

Without their argument, *text*, *notify*, *number* and *bar* show each line of
standard input as it arrives. The input is UTF-8, UTF-16, or UTF-32 with a byte
order mark. LF, CRLF or CR ends a line, and colour codes are dropped.

An empty line blanks the display, unless it trails a value by less than half a
second. So *(echo 42; echo) | tm16ctl text* leaves 42.

# OPTIONS

*-d*, *--display* _NAME_
	The display; by default the first.

*-s*, *--socket* _PATH_
	The socket; by default *$TM16D_SOCKET*, else _/run/tm16d/tm16d.sock_, else
	that of your running demo.

*-j*, *--json*
	Print the daemon's replies as lines of JSON.

*--timeout* _SECONDS_
	How long to wait for a reply; default 5.

*-h*, *--help*, *-V*, *--version*
	Print help, or the version.

# COMMANDS

## Show something

Those that draw take *--screen*, *--priority*, *--ttl*, *--dwell*, *--stale* and
*--blink*. The highest priority is shown, and equals take turns.

*text* [_TEXT_...]
	Show text or a number. With no _TEXT_, show each line of standard input.

*notify* [_TEXT_...]
	Cover the display with a message for a while.

*number* [_VALUE_], *bar* [_VALUE_]
	Show a number fitted to the digits, or a bar graph.

*clock* [_FORMAT_], *countdown* _SECONDS_
	Show the local time, or count down and send an event at zero. *--until*
	takes a Unix time or an ISO 8601 date instead of _SECONDS_.

*animate* _FRAME_...
	Show frames one after another.

*segments* _VALUE_...
	A value for each digit: bits 0 to 6 are a to g, and bit 7 is the dot.

*pixels* _ROW_...
	Show a picture on a matrix; 1 is lit and 0 is dark.

*ram* _BYTE_...
	Write the chip's RAM as it is.

*led* _NAME_ [on|off]
	Switch a named LED.

*remove* _SCREEN_, *clear*
	Remove one screen, or all.

*next*, *dismiss*
	End the turn of the screen in view, or remove it if it is an alert.

## Control a display

*brightness* _LEVEL_
	From 0 (dimmest, still lit) to 7.

*dim* [_STEP_]
	Dim; after the dimmest level comes the brightest.

*power* on|off|toggle
	The display keeps its content and brightness.

*press* _KEY_
	Tap a key of a simulated display.

*call* _OPERATION_
	Send any operation, and print the reply.

## Look

*get*, *list*, *describe*, *health*
	Draw a display, list the displays, print a display's keys, or print the
	daemon's health.

## Follow

*watch*, *keys* and *events* end with status 3 when the daemon stops. With
*--reconnect* they wait for it instead, say so once on standard error, and go on
without repeating an event. *--count* counts across connections. A refusal of
the first connection, as for an unknown display, still ends them.

*watch* [--reconnect]
	Draw the display whenever it changes.

*keys* [--reconnect]
	Print _KEY ACTION DISPLAY_ for each key event.

*events* [--screen _NAME_] [--reconnect]
	Print a line of JSON for each event. *--screen* gives only the *countdown*
	and *dropped* events of that screen.

*actions* _DIR_ [--simulated]
	Run the executable _DIR/KEY.ACTION_ for each key event, and
	_DIR/SCREEN.countdown_ when a countdown ends, without a shell.
	*TM16_DISPLAY*, *TM16_ACTION*, and *TM16_KEY* or *TM16_SCREEN* are set.
	It waits for the daemon, and goes on after a restart.

	An event is skipped if it is more than 2 seconds old, if its program
	still runs, or if 8 programs run. A directory or program that another
	user can change is refused. Simulated displays are ignored without
	*--simulated*, since any client can press their keys. Any client can
	start a countdown on any display.

	The unit _tm16d-actions.service_ runs this as root on
	_/etc/tm16d/actions_. It is off until you enable it.

*trace* [_FILE_] [--seconds _SECONDS_] [--force]
	Save the daemon's bus activity as a VCD file, for PulseView.
	A file that is not empty is overwritten only with *--force*.

## Set up a panel

*identify* [--output _FILE_]
	Light patterns, ask what is seen and which keys there are, and write a
	board profile. Each question shows the progress. The answer _u_ takes back
	the one before it. The brightness is at most 2 meanwhile.

*selftest* [--interval _SECONDS_]
	Light each segment, digit, LED and level in turn, and say what should be
	lit. To keep the chip cool, levels above 2 last a second at most; a TM1623C
	shows them on one digit.

*import* _FILE_
	Print the *[display front]* section for a TV box's OpenVFD _vfd.conf_, or
	for standard input if _FILE_ is -. Each guess is a comment in the section.
	Needs no daemon. *--display* gives the section another name.

# EXIT STATUS

*0*
	Done. Warnings go to standard error.

*1*
	The request was refused, or *health* found a display offline.

*2*
	The command line is wrong.

*3*
	The daemon cannot be reached, does not answer, or has gone.

# EXAMPLES

```
tm16ctl text -3.1
date +%H.%M | tm16ctl text
tm16ctl keys --action press | while read -r key _; do echo "$key"; done
```

# SEE ALSO

*tm16d*(8), *tm16d.conf*(5)
