#!/bin/bash
# enter.sh ROOT BUILDS UID:GID COMMAND...
# Sets up the mounts for in_root. They end with its namespaces, and are never seen outside.
set -euo pipefail

if (($$ != 1)); then
	echo "enter.sh: only ./dev may run this, in namespaces of its own" >&2
	exit 1
fi

root=$1 builds=$2 user=$3
shift 3

mount --bind -o ro "$root" "$root"
mount --bind -o ro . "$root/src"
mount --bind "$builds" "$root/build"
mount --bind -o ro /etc/passwd "$root/etc/passwd"
mount --bind -o ro /etc/group "$root/etc/group"
mount --rbind /dev "$root/dev"
mount -t proc proc "$root/proc"
mount -t tmpfs tmpfs "$root/tmp"

# No exec: this shell stays as process 1, and collects orphans.
chroot --userspec="$user" "$root" env --ignore-environment --chdir=/src \
	PATH=/usr/bin:/usr/sbin HOME=/tmp LANG=C.UTF-8 TM16D_BUILD_ROOT=/build "$@"
exit
