#!/bin/sh
# A tally counter: one key counts up, and another resets.
# Usage: counter.sh [UP-KEY [RESET-KEY]]
set -eu

up=${1:-ks1k1}
reset=${2:-ks2k1}
count=0

tm16ctl text "$count"
tm16ctl keys --key "$up,$reset" --action press | while read -r key _; do
	case $key in
	"$up") count=$((count + 1)) ;;
	"$reset") count=0 ;;
	esac
	tm16ctl text "$count"
done
