#!/bin/bash
# aarch64_listing.sh GENERATOR: the AArch64 assembly runs in constant time and is a good guest, and
# each planted fault is found. It reads the text, so any processor can check it.
set -euo pipefail
checker=$(dirname "$0")/aarch64_listing.awk
listing=$(mktemp)
trap 'rm "$listing"' EXIT

"$1" aarch64 "$listing"
awk -f "$checker" "$listing"

# planted PATTERN EDIT REASON: sed makes the edit at the first line that matches.
planted() {
    local report

    if report=$(sed -E -e "0,/$1/ { /$1/ $2" -e '}' "$listing" | awk -f "$checker") ||
        [[ $report != *"$3"* ]]; then
        echo "The fault '$2' was not found as '$3': $report"
        exit 1
    fi
    echo "Found: $report"
}

planted adcs 'a\\tb.cs .+4' 'may branch'
planted umulh 's/umulh/udiv/' 'may branch'
planted adcs 'a\\t.long 0x54000022' 'may branch'
planted umulh 's/umulh (x[0-9]+).*/&\n\tldr \1, [\1, #0]/' 'address depends on data'
planted umulh 's/umulh (x[0-9]+).*/&\n\tldr \1, [x0, \1]/' 'address depends on data'
planted umulh 's/umulh (x[0-9]+).*/&\n\tadd x0, x0, \1/' 'address depends on data'
planted umulh 's/umulh x[0-9]+/umulh x18/' "platform's register"
planted 'ldp x19, x20, .sp, #16]' 's/x19, x20/x20, x19/' "x19 is not the caller's"
planted 'sub sp' 's/#.*/#4080/' 'frame is too large'
planted 'sub sp' 's/#.*/#16/' 'outside the frame'
planted 'hint #34' d 'cannot land here'
planted 'hint #29' d 'frame is still open'
