#!/busybox sh
# shellcheck shell=sh
# The PC's initramfs: load the drivers, then hand over to systemd on the disk.
set -e

/busybox mkdir -p /dev /disk
/busybox mount -t devtmpfs dev /dev
while read -r module; do
	/busybox insmod "/modules/$module"
done </modules/order

/busybox mount -t ext4 /dev/vda /disk
exec /busybox switch_root /disk /sbin/init
