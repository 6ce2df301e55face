#!/bin/bash
# Usage: pace.sh FFM2_PREDICT serial|mmio
# At a real device's speed, polls are few and the last comes soon after the device is done. The
# clock is simulated, so the host's own speed plays no part.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

"$1" "$2:$folder/board" SIKEp751 1 | awk -v link="$2" '
    { print }
    $1 ~ /^(keygen|encaps|decaps)$/ {
        rows++
        if ($2 > 8192) { print "too much traffic"; failed = 1 }
        if (link == "mmio" && $4 > 1.06 * $3) { print "too long a wait"; failed = 1 }
    }
    END { exit failed || rows != 3 }'
