#!/bin/bash
# limits.sh GENERATOR: it refuses a parameter set that is too large or faulty. See trial_sets.c.
set -euo pipefail
generator=$1
output=$(mktemp -d)
trap 'rm -r "$output"' EXIT

# refused CHANGE REASON
refused() {
    local kind report

    for kind in algorithms layouts aarch64 mulx fma256 fma ifma; do
        if report=$(CHANGE=$1 "$generator" $kind "$output/file" 2>&1) || [[ $report != *"$2" ]] ||
            [ -e "$output/file" ]; then
            echo "With $1, $kind was not refused with '$2': $report"
            exit 1
        fi
    done
    echo "$report"
}

refused "e2 374 e3 239" "Trial needs 95 bytes for p, and FFM2_MAX_FIELD_BYTES is 94"
refused "message 33" "Trial needs 33 bytes for a message, and FFM2_MAX_SIKE_MESSAGE_BYTES is 32"
refused "e2 385 e3 200" "Trial needs 49 bytes for sk2, and FFM2_MAX_SIKE_SCALAR_BYTES is 48"
refused "e2 300 e3 243" "Trial needs 49 bytes for sk3, and FFM2_MAX_SIKE_SCALAR_BYTES is 48"
refused "e2 300 e3 241" "Trial needs 121 comb digits, and FFM2_MAX_COMB_DIGITS is 120"
refused "e2 4 e3 3" "Trial has a prime of 2 bytes, and the least is 8"
refused "message 0" "Trial has messages of 0 bytes, and the least is 16"
refused "category 0" "Trial lacks nist_category"
refused "bits 0" "Trial lacks security_bits"
refused "basis_2 none" "Trial lacks a coordinate of basis_2"
refused "basis_3 none" "Trial lacks a coordinate of basis_3"
refused "digest none" "Trial lacks a kat_digest"
refused "oid 1.0" "Trial has the OID of Other"
# These two are at the limits, and so get as far as the last check.
refused "e2 300 e3 240" "Trial: 2^300 3^240 - 1 is not prime"
refused "e2 384 e3 232" "Trial: 2^384 3^232 - 1 is not prime"

"$generator" layouts "$output/file"
grep -q ffm2_layout64_Trial "$output/file"

report=$("$generator" algorithms "$output/file" 2>&1) && exit 1
echo "$report"
[[ $report == *"Other, basis_2: Q does not lie above (0, 0)" ]]
