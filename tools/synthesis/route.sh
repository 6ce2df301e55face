#!/bin/sh
# route.sh [PRIME]: the earlier name of tools/route.sh, with p434 unless a prime is given.
case ${1:-} in
-*) ;;
*) [ $# -gt 0 ] || set -- p434; set -- --prime "$@" ;;
esac
exec "$(dirname "$0")/../route.sh" "$@"
