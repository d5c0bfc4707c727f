tm16d(8)

# NAME

tm16d - drive Titan Micro LED chips, and serve them over HTTP and a Unix socket

# SYNOPSIS

*tm16d* [*--config* _FILE_] [*--check*] [*--reload* _PID_] [*--demo*] [*--version*]

# DESCRIPTION

*tm16d* drives LED chips over GPIO lines, from one realtime thread for each bus.
It sends what has changed at once, and everything once a second, so that a chip
that was scrambled or powered late heals. It scans and debounces keys.

Clients use HTTP or the Unix socket:

```
curl -d 12.34 localhost:8016/v1/text
tm16ctl keys
```

A display whose lines cannot be had, or whose chip does not answer, is reported
as offline and tried again. The daemon keeps running. It logs to standard error.

A line that recurs, such as a refused MQTT message, is logged once; a change such
as online or offline is logged six times. The rest are counted, and summarised
with the last of them after 10 minutes, then hourly, and at exit.

# OPTIONS

*-c*, *--config* _FILE_
	Read _FILE_ instead of _/etc/tm16d/tm16d.conf_.

*--check*
	Check the config and exit. Touches no line and no port.

*--reload* _PID_
	Check the config, have the daemon with that process id reload, and wait up
	to 30 seconds for the outcome. Run it as the daemon's user, or the daemon
	cannot answer.

*--demo*
	Draw a simulated display in the terminal, and print curl lines to try.
	Needs no config, root or hardware. With *--config*, runs and draws that
	file's displays instead.

*--version*
	Print the version.

*-h*, *--help*
	Print a summary of the options.

# SIGNALS

*SIGHUP*
	Read the config again. If it is bad, log why and keep the old one.

*SIGTERM*, *SIGINT*
	Leave the lines idle and exit.

# EXIT STATUS

0 after a signal, a good check or a reload, 1 for a bad config, a failed reload or
an address that cannot be listened on, 2 for a bad command line.

# FILES

_/etc/tm16d/tm16d.conf_
	The config.

_/run/tm16d/tm16d.sock_
	The socket. Members of the group *tm16d* may use it.

_/var/lib/tm16d/state.json_
	Brightness, power and screens, saved for the next start.

_/usr/share/doc/tm16d/_
	The manual; _api.md_ describes the operations.

# SEE ALSO

*tm16d.conf*(5), *tm16ctl*(1), *gpioinfo*(1)
