# shellcheck shell=bash
# Part of ./dev: ARM builds and packages, and their tests under qemu-user.

declare -A EMULATORS=([arm64]=qemu-aarch64 [armhf]=qemu-arm)

# cross_file ARCHITECTURE
cross_file() {
	local triplet=${TRIPLETS[$1]}
	cat <<-END
		[binaries]
		c = '$triplet-gcc'
		ar = '$triplet-ar'
		strip = '$triplet-strip'
		pkg-config = 'pkg-config'
		exe_wrapper = '${EMULATORS[$1]}'

		[properties]
		pkg_config_libdir = ['/usr/lib/$triplet/pkgconfig', '/usr/share/pkgconfig']

		[host_machine]
		system = 'linux'
		cpu_family = '${triplet%%-*}'
		cpu = '${triplet%%-*}'
		endian = 'little'
	END
}

# build_for ARCHITECTURE
build_for() {
	say "building in $ROOT_BUILDS/$1"
	if [[ ! -f $ROOT_BUILDS/$1/build.ninja ]]; then
		cross_file "$1" >"$ROOT_BUILDS/$1.ini"
		quietly in_root meson setup "/build/$1" --cross-file "/build/$1.ini"
	fi
	quietly in_root ninja -C "/build/$1"
}

# test_on ARCHITECTURE [PYTEST_ARGUMENT...]
test_on() {
	build_for "$1"
	in_root meson test -C "/build/$1" --no-rebuild --print-errorlogs --timeout-multiplier 5

	# The smoke test runs what a board would install.
	local emulated=$ROOT_BUILDS/$1-emulated program
	command_test_deb "$1"
	rm -rf "$emulated"
	dpkg-deb --raw-extract "$PACKAGES"/tm16d_*_"$1".deb "$emulated"

	# To the tests this looks like a build, and the host needs no binfmt_misc entry.
	for program in daemon/tm16d clients/tm16ctl; do
		mkdir "$emulated/${program%/*}"
		printf '#!/bin/sh\nexec %s %s "$@"\n' "${EMULATORS[$1]}" \
			"/build/$1-emulated/usr/bin/${program#*/}" >"$emulated/$program"
		chmod +x "$emulated/$program"
	done
	in_root env "TM16D_BUILD=/build/$1-emulated" "$PYTHON" -m pytest -c tests/pytest.ini -q \
		tests/vm/test_smoke.py "${@:2}"
}
