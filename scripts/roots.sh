# shellcheck shell=bash
# Clean Debian roots that have a given Kea. Sourced after common.sh, not run.
#
#   choose_kea 3.0
#   work=$(copy_root bench)      # or no group, for the package's Build-Depends alone
#   trap 'remove_root "$work"' EXIT
#   inside "$work" kea-dhcp4 -v
#
# Each layer is made once and kept in /var/cache/kea-civic (or $CIVIC_CACHE). The host needs
# `scripts/install-deps roots`.

: "${root:?source common.sh first}"
cache=${CIVIC_CACHE:-/var/cache/kea-civic}

# choose_kea 2.2|2.6|3.0: fails for any other.
choose_kea() {
    version=$1
    case $version in
    2.2) suite=bookworm ;;
    2.6 | 3.0) suite=trixie ;;
    *) return 1 ;;
    esac
}

# inside ROOT COMMAND...: its mounts and processes end with it. All roots share one ccache, which
# a command uses by putting /usr/lib/ccache first in its PATH.
inside() {
    # shellcheck disable=SC2016
    as_root unshare --mount --pid --fork --kill-child sh -ec '
        mkdir -p "$1" "$0/var/cache/ccache" "$0/dev/shm"
        mount --bind "$0" "$0"
        mount --bind "$1" "$0/var/cache/ccache"
        mount -t proc proc "$0/proc"
        mount -t tmpfs shm "$0/dev/shm"
        mount -t devpts -o newinstance,ptmxmode=666 devpts "$0/dev/pts"
        shift
        exec chroot "$0" "$@"' "$1" "$cache/ccache" env -i HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin \
        LANG=C.UTF-8 CCACHE_DIR=/var/cache/ccache DEBIAN_FRONTEND=noninteractive \
        ${http_proxy:+"http_proxy=$http_proxy"} "${@:2}"
}

remove_root() {
    as_root rm -rf --one-file-system "$@"
}

host_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n '/^http/{p;q}'
}

# new_root [PARENT]: prints the path of a copy of PARENT, or of an empty folder.
new_root() {
    local new
    as_root mkdir -p "$cache" && new=$(as_root mktemp -d "$cache/work-XXXXXX") && as_root chmod 755 "$new" || return 1
    [ -z "${1:-}" ] || as_root cp -a --reflink=auto "$1/." "$new" || { remove_root "$new"; return 1; }
    echo "$new"
}

# layer NAME KEY PARENT FUNCTION [ARGUMENT...]: prints the path of a copy of PARENT on which FUNCTION
# has worked. It is made again when PARENT or KEY changes.
layer() {
    local path new
    path=$cache/$1.$(sha256sum <<<"$3 $2" | cut -c1-12)
    as_root mkdir -p "$cache/locks/$1" || return 1
    {
        flock 9
        if [ ! -d "$path" ]; then
            remove_root "$cache/$1".???????????? && new=$(new_root "$3") || return 1
            quietly "$4" "$new" "${@:5}" || { remove_root "$new"; return 1; }
            as_root mv -T "$new" "$path" || return 1
        fi
    } 9<"$cache/locks/$1"
    echo "$path"
}

add_debian() {
    local mirror
    [ -n "$(host_mirror)" ] || as_root apt-get -qq update
    mirror=$(host_mirror)
    [ -n "$mirror" ] || { echo "The host's apt sources name no Debian mirror." >&2; return 1; }
    as_root debootstrap --variant=minbase --include=ca-certificates "$suite" "$1" "$mirror" || return 1
    printf '#!/bin/sh\nexit 101\n' | as_root install /dev/stdin "$1/usr/sbin/policy-rc.d"
    echo force-unsafe-io | as_root tee "$1/etc/dpkg/dpkg.cfg.d/unsafe-io"
    # Nobody reads a manual page here, and indexing them is slow.
    echo 'man-db man-db/auto-update boolean false' | inside "$1" debconf-set-selections
}

add_build_depends() {
    if [ "$version" = 3.0 ]; then
        echo "deb $(host_mirror) $suite-backports main" | as_root tee -a "$1/etc/apt/sources.list"
        printf 'Package: kea-*\nPin: release n=%s-backports\nPin-Priority: 900\n' "$suite" |
            as_root tee "$1/etc/apt/preferences.d/kea"
    fi
    as_root install -D -m 644 -t "$1/tmp/source/debian" "$root/debian/control" "$root/debian/changelog"
    # The servers are fetched now, while they match kea-dev, and installed in a later layer.
    inside "$1" sh -ec 'apt-get update
        apt-get -y --no-install-recommends build-dep /tmp/source
        apt-get -y --no-install-recommends install ccache
        apt-get clean
        apt-get -y --no-install-recommends --download-only install kea-dhcp4-server kea-dhcp6-server kea-admin \
            kea-ctrl-agent
        rm -r /tmp/source'
}

add_groups() {
    as_root install -D -t "$1/tmp/source/scripts" "$root"/scripts/{install-deps,common.sh} &&
        inside "$1" /tmp/source/scripts/install-deps "${@:2}" &&
        inside "$1" sh -ec 'apt-get clean; rm -r /tmp/source'
}

# Prints the path of the root that has only Debian's base. Change only a copy of it.
debian_root() {
    layer "$suite" "" "" add_debian
}

# cached_root [GROUP...]: prints the path of the root that has the package's Build-Depends, and those
# groups of scripts/install-deps. Change only a copy of it.
cached_root() {
    local path packages
    path=$(debian_root) &&
        path=$(layer "kea-$version" "$(sed -n '/^Build-Depends/,/^Standards/p' "$root/debian/control")" \
            "$path" add_build_depends) || return 1
    if [ $# -gt 0 ]; then
        packages=$("$root/scripts/install-deps" --list "$@") &&
            path=$(layer "kea-$version$(printf -- '-%s' "$@")" "$packages" "$path" add_groups "$@") || return 1
    fi
    echo "$path"
}

# copy_root [GROUP...]: prints the path of a fresh copy of that root, for the caller to remove.
copy_root() {
    local path
    path=$(cached_root "$@") && new_root "$path"
}

add_asterisk() {
    add_debian "$1" &&
        inside "$1" sh -ec 'apt-get -y --no-install-recommends install asterisk asterisk-modules; apt-get clean'
}

# asterisk_root: prints the path of a root of today's Debian sid, the only suite that has Asterisk.
asterisk_root() {
    local suite=sid
    layer asterisk "$(date -u +%F)" "" add_asterisk
}
