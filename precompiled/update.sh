# shellcheck shell=sh
# Run by every make: precompiles a header, unless the result of the last time is still right.
#
#   sh update.sh HEADER OUTPUT COMPILER [FLAG...]
#
# Dates cannot tell, because a package installs its headers with the dates on which it was made. So we
# keep a checksum of the compiler's version, its flags, and the header with all that it includes.
set -eu
header=$1
output=$2
shift 2

sum=$({ "$@" --version && echo "$@" && "$@" -E -dD -x c++-header "$header"; } | cksum)
if [ -f "$output" ] && [ "$(cat "$output.sum" 2>/dev/null)" = "$sum" ]; then
    exit 0
fi

mkdir -p "$(dirname "$output")"
rm -f "$output"
echo "$sum" >"$output.sum"
# ccache keeps a precompiled header only if it may overlook a changed #define, such as Kea's version. The
# checksum does not overlook one, so it goes into ccache's key.
CCACHE_SLOPPINESS=pch_defines,time_macros CCACHE_EXTRAFILES=$output.sum \
    "$@" -c -x c++-header -o "$output.tmp" "$header"
mv "$output.tmp" "$output"
