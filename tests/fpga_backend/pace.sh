#!/bin/bash
# Usage: pace.sh FFM2_PREDICT serial|mmio
# At a real device's speed, polls are few and the last comes soon after the device is done. The
# clock is simulated, so the host's own speed plays no part.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

# For each operation, its bytes and its ms of waiting. They must hold within 5%.
declare -A figures=([mmio]="2408 4.48 3528 7.79 3844 9.59" [serial]="2428 4.77 3564 8.15 3808 9.93")

"$1" "$2:$folder/board" SIKEp751 1 | awk -v link="$2" -v figures="${figures[$2]}" '
    function hold(measured, figure) {
        if (measured < 0.95 * figure || measured > 1.05 * figure) { print "not " figure; failed = 1 }
    }
    BEGIN { split(figures, expected) }
    { print }
    $1 ~ /^(keygen|encaps|decaps)$/ {
        rows++
        hold($2, expected[2 * rows - 1])
        hold($4, expected[2 * rows])
        if ($2 > 8192) { print "too much traffic"; failed = 1 }
        if (link == "mmio" && $4 > 1.06 * $3) { print "too long a wait"; failed = 1 }
    }
    END { exit failed || rows != 3 }'
