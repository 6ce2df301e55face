#!/bin/bash
# Usage: wiping.sh FREED_MEMORY NO_WIPING PROGRAM...
# The program prints its secrets as NAME=HEX, the same ones each time. None may be in a block that it
# frees, and each must be when nothing wipes, or the search would prove nothing about it. A name
# that ends in "?" is excused from the second rule.
set -euf -o pipefail
export FREED_MEMORY_REPORT FREED_MEMORY_SECRETS
FREED_MEMORY_REPORT=$(mktemp)
trap 'rm "$FREED_MEMORY_REPORT"' EXIT

fail() {
    echo "$1" && cat "$FREED_MEMORY_REPORT"
    exit 1
}

FREED_MEMORY_SECRETS=$("${@:3}" | tr '\n' ' ')
[[ $FREED_MEMORY_SECRETS == *=* ]] || fail "The program names no secret."

LD_PRELOAD=$1 "${@:3}" > /dev/null
grep "^searched [1-9]" "$FREED_MEMORY_REPORT" || fail "No block was searched."
! grep -q "^found" "$FREED_MEMORY_REPORT" || fail "A secret was freed unwiped."

LD_PRELOAD="$1 $2" "${@:3}" > /dev/null
for secret in $FREED_MEMORY_SECRETS; do
    grep -m 1 -F "found ${secret%=*}," "$FREED_MEMORY_REPORT" | sed 's/^/Without wiping: /' ||
        [[ $secret == *"?="* ]] ||
        fail "Without wiping, ${secret%=*} is still not found."
done
