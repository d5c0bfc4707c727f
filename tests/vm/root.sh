# shellcheck shell=bash
# Part of ./dev: the cache, and the Debian roots in it. The tests use one for Debian 13.

CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/tm16d
CACHE_DAYS=14
ROOT_PACKAGES=(debian-archive-keyring mmdebstrap mount util-linux)
declare -A TRIPLETS=([arm64]=aarch64-linux-gnu [armhf]=arm-linux-gnueabihf)

# cached VARIABLE FUNCTION [ARGUMENT...]
# Sets VARIABLE to a directory that "FUNCTION DIRECTORY ARGUMENT..." has filled. The function
# runs again only when its text or its arguments change.
cached() {
	local name=${2#make_} key entry
	key=$({ declare -f "$2" && echo "${@:3}"; } | sha256sum)
	entry=$CACHE/$name-${key:0:12}
	mkdir -p "$CACHE"
	(
		flock 9
		if [[ ! -d $entry ]]; then
			say "making $entry, which takes some minutes this once"
			as_root find "$CACHE" -maxdepth 1 -name "$name-*" \
				\( -name '*.partial' -o -mtime "+$CACHE_DAYS" \) \
				-exec rm -rf --one-file-system {} +
			mkdir "$entry.partial"
			"$2" "$entry.partial" "${@:3}" 9>&-
			mv "$entry.partial" "$entry"
		fi
		touch "$entry"
	) 9>"$CACHE/$name.lock"
	printf -v "$1" %s "$entry"
}

# bootstrap DIRECTORY RELEASE ARCHITECTURES PACKAGE...
# Where apt has no Debian mirror, as on Ubuntu, mmdebstrap picks one.
bootstrap() {
	local mirror
	mirror=$(debian_mirror)
	quietly as_root unshare --mount mmdebstrap --mode=root --variant=apt \
		--architectures="$3" --include="${*:4}" --aptopt='Acquire::Retries "3"' \
		--dpkgopt=force-unsafe-io \
		"$2" "$1" ${mirror:+"deb [signed-by=$DEBIAN_KEYRING] $mirror $2 main"}
}

# libraries PACKAGE...
libraries() {
	printf '%s\n' "$@" | grep '^lib.*-dev$'
}

# make_root DIRECTORY RELEASE ARCHITECTURES PACKAGE...
make_root() {
	bootstrap "$1/root" "${@:2}"
	as_root mkdir "$1/root/src" "$1/root/build"
}

need_root() {
	[[ $(dpkg --print-architecture) == amd64 ]] || die "this command needs an amd64 machine"
	need "${ROOT_PACKAGES[@]}"

	local architecture cross=(qemu-user)
	for architecture in arm64 armhf; do
		cross+=("gcc-${TRIPLETS[$architecture]}")
		mapfile -t -O "${#cross[@]}" cross < <(
			libraries "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" |
				sed "s/\$/:$architecture/"
		)
	done
	cached ROOT make_root trixie amd64,arm64,armhf "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" \
		"${DEB_PACKAGES[@]}" lintian "${cross[@]}"

	# meson cannot follow a change of compiler or libraries, so each root has its own builds.
	ROOT_BUILDS=$BUILD_ROOT/debian13-${ROOT##*-}
	mkdir -p "$ROOT_BUILDS"
}

# in_root COMMAND...
# Runs as the calling user in /src, which is the checkout. Only /build and /tmp can be written.
in_root() {
	as_root unshare --mount --pid --fork --kill-child \
		tests/vm/enter.sh "$ROOT/root" "$ROOT_BUILDS" "$(id -u):$(id -g)" "$@"
}
