#!/bin/bash
# msan.sh SOURCE FOLDER OUTER_BUILD: the vector paths, on plain C lanes, under MemorySanitizer.
set -euo pipefail
check=$2/tests/constant_time/msan_check

if ! echo 'int main(void) { return 0; }' |
    clang -fsanitize=memory -x c -o /dev/null - 2> /dev/null; then
    echo "Skipped: this needs Clang and its sanitizer runtime."
    exit 77
fi

# The sanitizer of Clang 14 crashes on kernels that randomise 32 bits of an address.
launcher=(setarch --addr-no-randomize)
"${launcher[@]}" true 2> /dev/null || launcher=(env)

cmake -S "$1" -B "$2" --log-level=WARNING -DCMAKE_C_COMPILER=clang -DFFM2_SANITIZE=memory \
    -DFFM2_SIM=OFF "-DFFM2_OUTER_BUILD=${3-}"
cmake --build "$2" --target msan_check > /dev/null

for path in fma256 fma ifma; do
    "${launcher[@]}" "$check" $path
    for leak in leak digit-leak; do
        if report=$("${launcher[@]}" "$check" $path $leak 2>&1) ||
            [[ $report != *use-of-uninitialized-value* ]]; then
            echo "The planted $leak was not reported on $path: $report"
            exit 1
        fi
    done
done
echo "No branch or address depends on a secret, and the planted leaks were reported."
