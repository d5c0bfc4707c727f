# shellcheck shell=bash
# Part of ./dev: the Debian packages, for this machine or for a board.

PACKAGES=$BUILD_ROOT/deb

# copy_source DIRECTORY
# dpkg-buildpackage writes in and beside its source, so it gets a copy.
copy_source() {
	rm -rf "$1"
	mkdir -p "$1"
	git ls-files -z | tar -c --null --files-from=- --ignore-failed-read | tar -xC "$1"
}

# build_packages ARCHITECTURE SOURCE [RUNNER]
build_packages() {
	quietly "${@:3}" env --chdir="$2" DEB_BUILD_OPTIONS="noautodbgsym ${DEB_BUILD_OPTIONS:-}" \
		dpkg-buildpackage --build=binary --no-sign --host-arch="$1"
}

# need_builder ARCHITECTURE RELEASE
# Sets ROOT to a Debian root of that release, with a compiler and libraries for the architecture.
need_builder() {
	local own wanted
	own=$(dpkg --print-architecture)
	need git "${ROOT_PACKAGES[@]}"
	mapfile -t wanted < <({ libraries "${BUILD_PACKAGES[@]}" && echo pkgconf; } | sed "s/\$/:$1/")
	[[ $1 == "$own" ]] || wanted+=("crossbuild-essential-$1")
	cached ROOT make_root "$2" "$own,$1" build-essential debhelper meson scdoc "${wanted[@]}"
}

# command_deb [ARCHITECTURE [RELEASE]]
command_deb() {
	# shellcheck disable=SC2034 # in_root reads these, and a caller may have a root of its own.
	local ROOT ROOT_BUILDS=$PACKAGES
	local architecture release=${2:-trixie}
	architecture=${1:-$(dpkg --print-architecture)}
	if (($#)); then
		(($# <= 2)) || die "usage: ./dev deb [ARCHITECTURE [RELEASE]]"
		[[ $1 =~ ^(arm64|armhf|amd64)$ ]] ||
			die "\"$1\" is not arm64, armhf or amd64; on the board, run: dpkg --print-architecture"
		[[ $release =~ ^(trixie|bookworm)$ ]] ||
			die "\"$release\" is not trixie or bookworm; on the board, run: grep VERSION_CODENAME /etc/os-release"
		need_builder "$architecture" "$release"
	else
		need "${BUILD_PACKAGES[@]}" "${DEB_PACKAGES[@]}"
	fi

	say "building ${1:+for $architecture and $release }in $PACKAGES"
	rm -f "$PACKAGES"/*_"$architecture".*
	copy_source "$PACKAGES/source-$architecture"
	if (($#)); then
		build_packages "$architecture" "/build/source-$architecture" in_root
	else
		build_packages "$architecture" "$PACKAGES/source-$architecture"
	fi
	rm -rf "$PACKAGES/source-$architecture"
	ls "$PACKAGES"/*_"$architecture".deb
}

# command_test_deb [ARCHITECTURE [RELEASE]]
command_test_deb() {
	local architecture=${1:-$(dpkg --print-architecture)}
	need lintian
	command_deb "$@"
	say lintian
	lintian --allow-root --fail-on error,warning "$PACKAGES"/*_"$architecture".changes
	# debhelper passes over a unit in silence if it is not where that version looks.
	[[ $(dpkg-deb --info "$PACKAGES"/tm16d_*_"$architecture".deb postinst) == *deb-systemd-invoke* ]] ||
		die "the package would not start the service"
}
