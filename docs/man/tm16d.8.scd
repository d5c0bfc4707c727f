tm16d(8)

# NAME

tm16d - drive LED displays that have Titan Micro chips

# SYNOPSIS

*tm16d* [*--config* _FILE_] [*--check*] [*--reload* _PID_] [*--demo*] [*--version*]

# DESCRIPTION

*tm16d* drives LED displays through GPIO lines, and reads their keys. Describe
each display in *tm16d.conf*(5). Then send it text over HTTP, MQTT or the Unix
socket:

```
curl -d 12.34 localhost:8016/v1/text
tm16ctl text HELO
```

It sends each change at once. It also resends the whole picture once a second,
which repairs a chip that was scrambled or got power late.

If a display's GPIO lines cannot be opened, or its chip does not answer, *tm16d*
reports the display as offline and keeps trying.

# OPTIONS

*-c*, *--config* _FILE_
	Read _FILE_ instead of _/etc/tm16d/tm16d.conf_.

*--check*
	List the errors in the config, and exit. This is safe while a daemon runs:
	it opens no GPIO line and no port.

*--reload* _PID_
	Check the config, tell the daemon with process id _PID_ to reload it, and
	wait up to 30 seconds for the result. Run this as the daemon's user, or the
	daemon cannot answer.

*--demo*
	Draw simulated displays in the terminal, and print curl commands to try.
	This needs no config, root or hardware. With *--config*, it runs and draws
	the displays of that file instead.

*--version*
	Print the version.

*-h*, *--help*
	Print a summary of the options.

# SIGNALS

*SIGHUP*
	Read the config again. If it has an error, log it and keep the old config.

*SIGTERM*, *SIGINT*
	Save the state, leave the GPIO lines idle, and exit.

# EXIT STATUS

*0*
	The daemon was stopped by a signal, or *--check* or *--reload* succeeded.

*1*
	The config has an error, the reload failed, or an address could not be
	listened on.

*2*
	The command line is wrong.

# LOGGING

*tm16d* logs to standard error, and does not flood the log. A warning that
repeats, such as a refused MQTT message, is logged once. A change that repeats,
such as a display going offline and online, is logged six times. Further lines
of that kind are counted. The count and the last line are logged after 10
minutes, then hourly, and at exit.

# FILES

_/etc/tm16d/tm16d.conf_
	The config.

_/run/tm16d/tm16d.sock_
	The socket. Members of the group *tm16d* may use it.

_/var/lib/tm16d/state.json_
	Brightness, power and screens, saved for the next start.

_/usr/share/doc/tm16d/_
	The manual. Start with _getting-started.md_.

# SEE ALSO

*tm16d.conf*(5), *tm16ctl*(1), *gpioinfo*(1)
