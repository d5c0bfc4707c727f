#!/bin/sh
# A tally counter: one key counts up, and another resets.
# The keys are s1 and s2 on a module that has them, such as the LED&KEY, and else ks1k1 and ks2k1.
# Usage: counter.sh [UP-KEY [RESET-KEY]]
set -eu

# tm16d ignores the case of a key's name, so this script must too.
lower() {
	printf '%s\n' "$1" | tr '[:upper:]' '[:lower:]'
}

display=$(tm16ctl describe --json)
case $display in
*'"s1"'*) up=s1 reset=s2 ;;
*) up=ks1k1 reset=ks2k1 ;;
esac
up=$(lower "${1:-$up}")
reset=$(lower "${2:-$reset}")
count=0

# The keys come through a named pipe, since a shell that waits for a pipeline puts signals off.
folder=$(mktemp -d)
mkfifo "$folder/presses"
tm16ctl keys --key "$up,$reset" --action press >"$folder/presses" &
reader=$!

# The count would otherwise stay on the display for good.
trap 'set +e; kill "$reader" 2>/dev/null; rm -r "$folder"; tm16ctl remove counter 2>/dev/null' EXIT
trap 'exit 1' HUP INT TERM

tm16ctl text "$count" --screen counter
while read -r key _; do
	case $(lower "$key") in
	"$up") count=$((count + 1)) ;;
	"$reset") count=0 ;;
	esac
	tm16ctl text "$count" --screen counter
done <"$folder/presses"

# The loop ends only if tm16ctl has failed.
echo "counter.sh: cannot follow the keys $up and $reset. Usage: counter.sh [UP-KEY [RESET-KEY]]" >&2
exit 1
