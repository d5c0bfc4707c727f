#!/bin/sh
# Installs the default config, but never over one that the user may have edited.
set -eu

target=${DESTDIR:-}$2
install -d "$target/boards"
if [ -e "$target/tm16d.conf" ]; then
	echo "Keeping $target/tm16d.conf"
else
	echo "Installing $1 to $target"
	install -m 644 "$1" "$target/tm16d.conf"
fi
