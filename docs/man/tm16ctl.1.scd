tm16ctl(1)

# NAME

tm16ctl - control the LED displays of tm16d, and read their keys

# SYNOPSIS

*tm16ctl* [_OPTION_]... _COMMAND_ [_WORD_]... [*--*_ARG_ _VALUE_]...

# DESCRIPTION

*tm16ctl* sends commands to *tm16d*(8) over its Unix socket. Run it as root, or
as a member of the group *tm16d*.

```
tm16ctl text 12.34
tm16ctl notify door --ttl 10
tm16ctl keys --action press | while read -r key _; do echo "$key"; done
```

*tm16ctl* _COMMAND_ *--help* lists the options of a command, with examples.
_SECONDS_ is a number, or a duration such as *500ms*, *5m*, *1h30m*, *5:00*
(minutes and seconds), *0:05:00* or *PT5M*.

# OPTIONS

*-d*, *--display* _NAME_
	The display to use; by default the first in the config.

*-s*, *--socket* _PATH_
	The daemon's socket. Without this option, *tm16ctl* uses *$TM16D_SOCKET*,
	or else _/run/tm16d/tm16d.sock_, or else the socket of your *tm16d --demo*.

*-j*, *--json*
	Print the daemon's replies as lines of JSON.

*--timeout* _SECONDS_
	How long to wait for a reply; by default 5.

*-h*, *--help*, *-V*, *--version*
	Print help, or the version.

# COMMANDS

## Show something

Each of these commands writes to a named screen, by default *main*. The screen
with the highest priority is shown, and screens of equal priority take turns.
All take *--screen*, *--priority*, *--ttl*, *--dwell*, *--stale*, *--label* and
*--blink*.

If a screen of higher priority covers what you wrote, *tm16ctl* prints a note on
standard error. The write has still succeeded, so the exit status is 0.

*text* [_TEXT_...]
	Show text. It scrolls if it is too long.

*notify* [_TEXT_...]
	Show an alert: text on the screen *notify*, at priority 50, for 5 seconds.

*number* [_VALUE_], *bar* [_VALUE_]
	Show a number, rounded to fit; or a bar, by default from 0 to 100.

*clock* [_FORMAT_]
	Show the local time, by default as %H:%M.

*countdown* _SECONDS_, *countdown* *--until* _TIME_
	Count down, and send an event at zero. _TIME_ is a Unix time or an ISO 8601
	date.

*animate* _FRAME_...
	Show frames one after another.

*segments* _VALUE_...
	Light chosen segments, with one _VALUE_ for each digit. Bits 0 to 6 are the
	segments a to g, and bit 7 is the dot.

*pixels* _ROW_...
	Show a picture on a matrix. In a _ROW_, 1 is lit and 0 is dark.

*ram* _BYTE_...
	Write raw bytes to the chip's RAM, ignoring the wiring.

## Control a display

*brightness* _LEVEL_
	Set a level from 0 (dim, but lit) to 7. +1 and -1 are steps.

*dim* [_STEP_]
	Go down one level, or _STEP_ levels. From 0, go to 7.

*power* on|off|toggle
	Switch the display. It keeps its screens and brightness while it is off.

*led* _NAME_ [on|off|toggle]
	Switch a named LED; by default on.

*remove* _SCREEN_, *clear*
	Remove one screen, or all screens. Screens from the config stay.

*next*
	Show the next screen now.

*dismiss*
	Remove the screen in view if it has a priority or a ttl, as an alert does.

*press* _KEY_
	Tap a key of a simulated display.

*call* _OPERATION_
	Send any operation of the API, and print the reply.

## Look

*get*
	Draw the display in the terminal, and list its screens.

*list*
	List the displays.

*describe*
	Print the display's keys, and what its chip can do.

*health*
	Print the daemon's version and status.

## Follow

*watch*, *keys* and *events* run until the daemon stops, and then exit with
status 3.

With *--reconnect*, they wait for the daemon instead. They report each outage
once on standard error, in place of a *gap* event, and never repeat an event.
*--count* keeps counting across a restart. They still exit if the daemon refuses
their first request, for example because the display does not exist.

*watch* [--reconnect]
	Draw the display whenever it changes.

*keys* [--reconnect]
	Print _KEY ACTION DISPLAY_ for each key event, such as *s1 click front*.

*events* [--screen _NAME_] [--reconnect]
	Print a line of JSON for each event. *--screen* gives only the *countdown*
	and *dropped* events of that screen.

*actions* _DIR_ [--simulated]
	Run the program _DIR/KEY.ACTION_ for each key event, and
	_DIR/SCREEN.countdown_ when a countdown ends. For example, holding the key
	*power* runs _DIR/power.hold_. Only you and root may be able to change the
	programs. Any client can start a countdown, and so can run its program.
	Simulated displays are ignored without *--simulated*.

	_/usr/share/doc/tm16d/actions.md_ has the rules, and describes
	_tm16d-actions.service_, which runs this command as root.

*trace* [_FILE_] [--seconds _SECONDS_] [--force]
	Record what the daemon sends and reads on the display's wires, as a VCD file
	for PulseView. *--force* is needed to overwrite a file that is not empty.

## Set up a panel

*identify* [--output _FILE_]
	Find the wiring and the keys of an unknown panel. It lights patterns, asks
	what you see, and writes a board profile. Answer _u_ to take back an answer.

*selftest* [--interval _SECONDS_]
	Light each segment, digit, LED and brightness level in turn, and print what
	should be lit.

*import* _FILE_
	Turn a TV box's OpenVFD _vfd.conf_ into a config section, and print it.
	_FILE_ may be - for standard input. The section is *[display front]*, unless
	*--display* gives another name. This needs no daemon.

# STANDARD INPUT

If you give them no _TEXT_ or _VALUE_, *text*, *notify*, *number* and *bar* show
each line of standard input as it arrives:

```
date +%H.%M | tm16ctl text
```

An empty line blanks the display, unless it comes less than half a second after
a value. So *(echo 42; echo) | tm16ctl text* leaves 42.

The input may be UTF-8 or UTF-16, or UTF-32 with a byte-order mark. LF, CRLF or
CR ends a line, and so does a terminal code that redraws the line or clears the
screen. Other terminal codes, such as colours, are dropped.

# EXIT STATUS

*0*
	Success. Any warnings are on standard error.

*1*
	The request was refused or failed. For *health*: a display is offline, or
	the state cannot be saved.

*2*
	The command line is wrong.

*3*
	The daemon cannot be reached, does not answer, or has stopped.

# SEE ALSO

*tm16d*(8), *tm16d.conf*(5)
