# shellcheck shell=bash
# What the scripts share. Sourced, not run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# The distribution's Python, which is the one that sees its pytest, flake8 and mypy.
export PYTHON=/usr/bin/python3 PYTHONDONTWRITEBYTECODE=1
PATH=$PATH:/usr/sbin:/sbin

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Shows the end of a command's output only if it fails.
quietly() {
    local said
    said=$("$@" 2>&1) || { tail -n 60 <<<"$said" >&2; return 1; }
}

# in_turn NAME COMMAND...: waits until no other script holds the lock NAME.
in_turn() {
    mkdir -p "$root/build"
    { flock 9 && "${@:2}" 9>&-; } 9>"$root/build/$1.lock"
}

# cached COMPILER: behind ccache, if that is installed. Its cache is the user's own, outside the tree.
cached() {
    if command -v ccache >/dev/null; then echo "ccache $1"; else echo "$1"; fi
}

# with_quick_flags COMMAND...: adds configure's arguments for a build that proves nothing by being
# optimized. Such builds share their objects through ccache, if they are two folders below their source.
with_quick_flags() {
    "$@" --enable-werror --enable-precompiled-headers "CXX=$(cached g++)" CXXFLAGS=-O0
}

sanitizers="-gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined -fno-sanitize-recover=all"

# configure_in NAME [ARGUMENT...]: prepares build/NAME, unless it is already configured that way.
configure_in() {
    in_turn configure configure_now "$@"
}

configure_now() {
    local directory=$root/build/$1
    shift
    mkdir -p "$directory"
    if [ ! -x "$root/configure" ]; then
        (cd "$root" && quietly autoreconf -i) || return 1
    fi
    # Autotools cannot build beside a tree that is configured in place, so use a clean copy of that.
    local source=$root
    if [ -f "$root/config.status" ]; then
        source=$root/build/source
        mkdir -p "$source"
        tar -c -C "$root" --exclude={./build,./.git,./config.status,./Makefile,./version.h,./libtool} \
            --exclude={./kea-civic,./kea-civic-server,./unit-tests,'*.o','*.lo','*.la','*.gch',.libs,.deps,.dirstamp} . |
            tar -x -C "$source" || return 1
    fi
    # A new Kea or a newly installed library calls for a new configuration too.
    local stamp
    stamp="$source $* $(stat -c %Y /usr/include /usr/include/kea 2>/dev/null || true)"
    if [ "$(cat "$directory/stamp" 2>/dev/null)" != "$stamp" ]; then
        # make does not notice that flags have changed.
        find "$directory" \( -name '*.o' -o -name '*.lo' \) -delete
        (cd "$directory" && "$(realpath --relative-to=. "$source")/configure" --quiet "$@") || return 1
        echo "$stamp" >"$directory/stamp"
    fi
}

# build/host is what the tests and the benchmark run. It is quick to compile for the one, and
# optimized for the other.
configure_quick() {
    with_quick_flags configure_in host
}

configure_host() {
    configure_in host --enable-werror "CXX=$(cached g++)"
}

configure_sanitized() {
    configure_in sanitized --disable-hook --enable-werror "CXX=$(cached clang++)" \
        CXXFLAGS="-O1 $sanitizers -fsanitize=fuzzer-no-link"
}

# make_in NAME [TARGET...]
make_in() {
    in_turn "$1" make -s --no-print-directory -j"$(nproc)" -C "$root/build/$1" "${@:2}"
}

fuzz_targets() {
    basename -a "$root"/tests/fuzz/seeds/*/
}

# make_tarball PATH: the release tarball of the working tree.
make_tarball() {
    configure_in dist --disable-hook && in_turn tarball copy_new_tarball "$1"
}

copy_new_tarball() {
    rm -f "$root"/build/dist/kea-civic-*.tar.gz &&
        quietly make_in dist dist && cp "$root"/build/dist/kea-civic-*.tar.gz "$1"
}

# More than there are cores, because the integration tests often wait for a server.
test_workers() {
    echo $(($(nproc) < 6 ? $(nproc) * 2 : 12))
}

# beside LOG COMMAND...: starts it in the background, where Ctrl-C still ends it.
beside() {
    env --default-signal=INT,QUIT "${@:2}" >"$1" 2>&1 &
}

# The tally is a file of "passed failed" lines, shared with any script that this one calls.
start_tally() {
    if [ -z "${CIVIC_TALLY:-}" ]; then
        CIVIC_TALLY=$(mktemp)
        export CIVIC_TALLY
        owns_tally=yes
    fi
    tally_start=$(wc -l <"$CIVIC_TALLY")
}

# step TITLE COMMAND...: runs one check. If it leaves a JUnit report in $report, its tests are
# counted one by one.
step() {
    local title=$1 status=0 passed=0 failed=0 started=$SECONDS
    shift
    echo "== $title"
    report=$(mktemp -d)/report.xml
    "$@" || status=$?
    if [ -s "$report" ]; then
        failed=$(xmllint --xpath 'count(//testcase[failure or error or skipped])' "$report")
        passed=$(($(xmllint --xpath 'count(//testcase)' "$report") - failed))
    elif [ "$status" = 0 ]; then
        passed=1
    fi
    if [ "$failed" = 0 ] && { [ "$status" != 0 ] || [ "$passed" = 0 ]; }; then
        failed=1
    fi
    rm -rf "$(dirname "$report")"
    echo "$passed $failed" >>"$CIVIC_TALLY"
    echo "== $title: $([ "$failed" = 0 ] && echo ok || echo FAILED), $((SECONDS - started)) s"
}

# subtotal SCRIPT...: runs a script that adds its own steps. If it fails without saying so in the
# tally, that is a failure too.
subtotal() {
    local before
    before=$(wc -l <"$CIVIC_TALLY")
    if ! "$@" && ! tail -n +$((before + 1)) "$CIVIC_TALLY" | grep -v ' 0$' >/dev/null; then
        echo "0 1" >>"$CIVIC_TALLY"
    fi
}

# Ends the script if the last step failed, for a step that the others depend on.
require_last_step() {
    if ! tail -n 1 "$CIVIC_TALLY" | grep ' 0$' >/dev/null; then
        finish_tally || exit 1
    fi
}

# Prints the totals since start_tally, and fails if anything did.
finish_tally() {
    local status=0
    awk -v start="$tally_start" 'NR > start { passed += $1; failed += $2 }
        END { printf "%d passed, %d failed\n", passed, failed; exit failed > 0 }' \
        "$CIVIC_TALLY" || status=1
    if [ -n "${owns_tally:-}" ]; then rm -f "$CIVIC_TALLY"; fi
    return "$status"
}
