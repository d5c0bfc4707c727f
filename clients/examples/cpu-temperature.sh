#!/bin/sh
# Shows the CPU's temperature. Run it every minute, from cron or a systemd timer.
# If it stops, the display shows dashes instead of an old reading.
# The screen is cpu by default. Name another if the config has a [screen cpu] of its own.
# Usage: cpu-temperature.sh [FILE-WITH-MILLIDEGREES [SCREEN]]
set -eu

millidegrees=$(cat "${1:-/sys/class/thermal/thermal_zone0/temp}")
: "${millidegrees:?the file is empty}"
tm16ctl text "$((millidegrees / 1000))°C" --screen "${2:-cpu}" --stale 150
