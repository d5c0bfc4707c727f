# shellcheck shell=bash
# Part of ./dev: the kernels and disks that the virtual machines boot.

GUEST_PACKAGES=(curl passwd procps qemu-guest-agent systemd-sysv udev)
RELEASE_0_1_0=6ff94bdb1d0a9d2a38e075ca1f224a158999a2db

# dependencies_of PATTERN: an apt pattern. The kernel's real packages have its version in their names.
dependencies_of() {
	echo "?reverse-depends($1)"
}

# pack_initramfs DIRECTORY FILE
pack_initramfs() {
	(cd "$1" && find . | cpio --quiet --create --format=newc --owner=0:0) >"$2"
}

make_pc_disk() {
	bootstrap "$1/root" trixie amd64 "${@:2}"
	truncate --size=2G "$1/disk"
	quietly as_root /sbin/mke2fs -t ext4 -d "$1/root" "$1/disk"
	as_root rm -rf --one-file-system "$1/root"
}

# Debian's kernels leave gpio-virtio out, so it is built from Debian's source, unchanged.
make_pc_kernel() {
	local work=$ROOT_BUILDS/kernel headers version module
	rm -rf "$work"
	headers=$(dependencies_of '?exact-name(linux-headers-amd64)')
	unpack_from_debian trixie amd64 "$work" busybox-static "$headers" \
		"$(dependencies_of "$headers")?or(?name(^linux-headers),?name(^linux-kbuild))" \
		"$(dependencies_of '?exact-name(linux-image-amd64)')" \
		"$(dependencies_of '?exact-name(linux-source)')"
	version=$(basename "$work"/usr/lib/modules/*)
	headers=usr/src/linux-headers-$version

	mkdir -p "$work/driver" "$1/modules"
	tar -xf "$work"/usr/src/linux-source-*.tar.xz -C "$work/driver" --strip-components=3 \
		--occurrence --wildcards '*/drivers/gpio/gpio-virtio.c'
	echo 'obj-m := gpio-virtio.o' >"$work/driver/Kbuild"
	sed -i 's| /usr/src/| /build/kernel/usr/src/|' "$work/$headers/Makefile"
	quietly in_root make -C "/build/kernel/$headers" M=/build/kernel/driver \
		CONFIG_DEBUG_INFO_BTF_MODULES= modules

	ln -s usr/lib "$work/lib"
	/sbin/depmod --basedir "$work" "$version"
	/sbin/modprobe --dirname "$work" --set-version "$version" --show-depends --all \
		virtio_pci virtio_blk virtio_console ext4 |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }' |
		while read -r module; do
			xz --decompress --stdout "$module" >"$1/modules/$(basename "$module" .xz)"
			basename "$module" .xz
		done >"$1/modules/order"
	cp "$work/driver/gpio-virtio.ko" "$1/modules"
	echo gpio-virtio.ko >>"$1/modules/order"
	cp "$work/boot/vmlinuz-$version" "$1/kernel"
	cp "$work/usr/bin/busybox" "$1"
	rm -rf "$work"
}

make_pi_kernel() {
	unpack_from_debian trixie arm64 "$1/all" busybox-static \
		"$(dependencies_of '?exact-name(linux-image-arm64)')"
	cp "$1"/all/boot/vmlinuz-* "$1/kernel"
	cp "$1"/all/usr/lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb "$1/dtb"
	cp "$1/all/usr/bin/busybox" "$1"
	rm -rf "$1/all"
}

# make_old_package DIRECTORY COMMIT
make_old_package() {
	local work=$ROOT_BUILDS/old
	rm -rf "$work"
	mkdir -p "$work/source"
	git archive "$2" | tar -xC "$work/source"
	build_packages amd64 /build/old/source in_root
	cp "$work"/tm16d_*.deb "$1/tm16d.deb"
	rm -rf "$work"
}

# stage_pc DIRECTORY
stage_pc() {
	local kernel disk old wanted
	mapfile -t wanted < <(libraries "${BUILD_PACKAGES[@]}")
	cached disk make_pc_disk "${GUEST_PACKAGES[@]}" "${wanted[@]}"
	cached kernel make_pc_kernel

	mkdir -p "$1/initramfs"
	ln -s "$kernel/kernel" "$disk/disk" "$1"
	cp -r "$kernel/busybox" "$kernel/modules" "$1/initramfs"
	cp tests/vm/init-pc.sh "$1/initramfs/init"
	pack_initramfs "$1/initramfs" "$1/initrd"

	in_root ./dev test-deb
	cp "$ROOT_BUILDS"/deb/tm16d_*_amd64.deb "$1/tm16d.deb"

	# A shallow clone lacks the commit, and the test of that upgrade then says so.
	if git cat-file -e "$RELEASE_0_1_0" 2>/dev/null; then
		cached old make_old_package "$RELEASE_0_1_0"
		cp "$old/tm16d.deb" "$1/tm16d-0.1.0.deb"
	fi
}

# stage_pi DIRECTORY
stage_pi() {
	local kernel programs=(/build/arm64/daemon/tm16d /build/arm64/clients/tm16ctl) program
	cached kernel make_pi_kernel
	build_for arm64

	mkdir -p "$1/initramfs"
	ln -s "$kernel/kernel" "$kernel/dtb" "$1"
	cp "$kernel/busybox" "${programs[@]/#\/build/$ROOT_BUILDS}" "$1/initramfs"
	cp tests/vm/init-pi.sh "$1/initramfs/init"
	for program in "${programs[@]}"; do
		in_root "${EMULATORS[arm64]}" -E LD_TRACE_LOADED_OBJECTS=1 "$program"
	done | grep -o '/lib/[^ ]*' | sort -u | cut -c2- |
		in_root tar -cC / --dereference --files-from=- | tar -xC "$1/initramfs"
	pack_initramfs "$1/initramfs" "$1/initrd"
}
