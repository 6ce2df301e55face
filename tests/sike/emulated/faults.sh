#!/bin/bash
# faults.sh KERNELS TEST_FIELD TEST_KEM TEST_VECTORS: faults in the assembly fail the emulated tests.
set -euo pipefail
kernels=$1 field=$2 kem=$3 vectors=$4

if [ ! -e "$kernels" ]; then
    echo "Skipped: only a build for x86-64 has the kernels."
    exit 77
fi
export EMULATED_KERNELS
EMULATED_KERNELS=$(mktemp)
trap 'rm "$EMULATED_KERNELS"' EXIT

# plant FUNCTIONS LINE OLD NEW: changes the first line that matches, in each function that does.
plant() {
    fault="$3 -> $4"
    awk -v functions="$1" -v line="$2" -v old="$3" -v new="$4" '
        /^ffm2_/ { is_due = $0 ~ functions }
        is_due && $0 ~ line { sub(old, new); is_due = 0 }
        { print }' "$kernels" > "$EMULATED_KERNELS"
}

# fails TEST MESSAGE
fails() {
    local report

    if report=$("$1" ifma 2>&1) || [[ $report != *$2* ]]; then
        echo "With the fault '$fault', $1 did not report '$2': $report"
        exit 1
    fi
    echo "'$fault' fails ${1##*/}."
}

spill='[0-9]+[(]%rsp[)]'

plant parts vpmadd52huq huq luq
fails "$field" 'F:sets:numbers_multiply'
plant elements "vmovdqa64 [1-9]$spill" "$spill" '0(%rsp)'
fails "$field" 'F:sets:elements_multiply'
plant elements vpsraq 52 51
fails "$kem" 'F:sets:both_sides_agree'
fails "$vectors" 'F:sets:official_vectors'

plant . "$spill" "$spill" '8(%rsp)'
fails "$field" 'is misaligned'
plant . "$spill" "$spill" '6144(%rsp)'
fails "$field" 'leaves its area'
plant . vpxord vpxord vpaddd
fails "$field" 'is unknown'
plant . "$spill" '.+' ''
fails "$field" 'reads what was not written'
