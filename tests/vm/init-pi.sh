#!/busybox sh
# shellcheck shell=sh
# All that the Pi runs: show a text, and print each write that the kernel's GPIO layer traces.
set -e

/busybox mkdir -p /bin /dev /proc /sys /run
/busybox --install -s /bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t tracefs trace /sys/kernel/tracing
mount -t debugfs debug /sys/kernel/debug
ip link set lo up

cat >/tm16d.conf <<END
[daemon]
state_dir = off

[display front]
chip = tm1624
clk = GPIO17
din = GPIO27
stb = GPIO23
digits = 4
END

echo 1 >/sys/kernel/tracing/events/gpio/gpio_value/enable
/tm16d --config /tm16d.conf &
until /tm16ctl clear 2>/dev/null; do
	kill -0 $!
	usleep 100000
done
wget -q -O - --post-data 12.34 http://127.0.0.1:8016/v1/text
echo
cat /sys/kernel/debug/gpio /sys/kernel/tracing/trace_pipe
