#!/bin/bash
# faults.sh FOLDER TEST_FIELD TEST_KEM TEST_VECTORS: faults in the assembly fail the emulated tests.
set -euo pipefail
built=$1 field=$2 kem=$3 vectors=$4

if [ ! -e "$built/ifma_kernels.S" ]; then
    echo "Skipped: only a build for x86-64 has the kernels."
    exit 77
fi
export EMULATED_KERNELS
EMULATED_KERNELS=$(mktemp -d)
trap 'rm -r "$EMULATED_KERNELS"' EXIT

# plant FUNCTIONS LINE OLD NEW: changes the first line that matches, in each function that does.
plant() {
    fault="$path, $1: $3 -> $4"
    cp "$built"/*_kernels.S "$EMULATED_KERNELS"
    awk -v functions="$1" -v line="$2" -v old="$3" -v new="$4" '
        /^ffm2_/ { is_due = $0 ~ functions }
        is_due && $0 ~ line { sub(old, new); is_due = 0 }
        { print }' "$built/${path}_kernels.S" > "$EMULATED_KERNELS/${path}_kernels.S"
}

# fails PROGRAM TEST MESSAGE [ARGUMENT]
fails() {
    local report

    if report=$(CK_RUN_CASE=$2 "$1" "$path" "${@:4}" 2>&1) || [[ $report != *$3* ]]; then
        echo "With the fault '$fault', $2 did not report '$3': $report"
        exit 1
    fi
    echo "'$fault' fails $2."
}

spill='[0-9]+[(]%rdi[)]'
in_every_set='Checks: 4, Failures: 4,'
lazy=elements_multiply_up_to_the_largest_lazy_operands

for path in fma256 fma; do
    plant finish_round vfmadd231 231 132
    fails "$field" numbers_multiply "$in_every_set"
    plant begin_product vsubpd sub add
    fails "$field" $lazy "$in_every_set"
done
plant finish_part vsubpd sub add
fails "$vectors" the_first_vectors_are_as_in_portable_c 'Failures: 1,' smallest

path=ifma
plant parts vpmadd52huq huq luq
fails "$field" numbers_multiply "$in_every_set"
plant elements "vmovdqa64 $spill" "$spill" '%zmm0'
fails "$field" $lazy "$in_every_set"
plant elements vpsraq 52 51
fails "$kem" a_changed_ciphertext_is_rejected "$in_every_set"
fails "$vectors" official_vectors_have_the_published_digest "$in_every_set"
plant wipe zmm20 '.+' ''
fails "$field" numbers_multiply 'A register was not wiped'

# is_refused NEW MESSAGE: for another line in the place of a kernel's first spill.
is_refused() {
    plant . "vmovdqa64 .*$spill" 'vmov.*' "$1"
    fails "$field" numbers_multiply "$2"
}

is_refused 'vmovdqa64 %zmm0, 136(%rdi)' 'is misaligned'
is_refused 'vmovdqa64 %zmm0, 64(%rdi)' 'leaves its area'
is_refused 'vmovdqa64 %zmm0, 10368(%rdi)' 'leaves its area'
is_refused 'vmovdqa64 %zmm0, 0(%rsp)' 'is unknown'
is_refused 'vmovdqa32 %zmm0, 128(%rdi)' 'is unknown'
is_refused 'vmovdqa64 128(%rdi), %zmm0' 'reads what was not written'
