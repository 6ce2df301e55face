#!/bin/sh
# The generator of prime packages: a case worked out by hand, the widths, and bad input.
set -eu
# shellcheck source=tests/core/common.sh
. "$(dirname "$0")/common.sh"

has() {
    grep -qF " $1;" $package || {
        cat $package
        echo "missing: $1"
        exit 1
    }
}

# 431 = 2 * 2^3 * 3^3 - 1, so T = 2^4 * 27, N = 8, and 2^24 / 432 = 38836.1 = 0x97b4.
"$generator" $package 2 3 3 -1
for line in "F = 2" "ExpTwo = 3" "ExpThree = 3" "Sign = -1" "Bits = 9" "P = 9'h1af" "Shift = 4" \
    "Divisor = 5'h1b" "Width = 8" "Reciprocal = 16'h97b4" "Word = 72" "Fraction = 9"; do
    has "$line"
done

# 512^2 = 608 * 431 + 96, and 431 * 177 + 1 = 149 * 512. Then 1000^2 = 2320 * 431 + 80, and
# 431 * 529 + 1 = 228 * 1000.
for line in "RBits = 9" "R = 10'h200" "RSquared = 9'h60" "NegativeInverse = 9'hb1"; do
    has "$line"
done
"$generator" -r 1000 $package 2 3 3 -1
for line in "RBits = 10" "RSquared = 9'h50" "NegativeInverse = 10'h211"; do
    has "$line"
done

"$generator" $package 1 372 239 -1
has "Width = 380"
has "Word = 384"
has "Fraction = 16"
"$generator" $package 2 386 242 -1
has "Bits = 771"
has "Width = 388"

fails_with "1 * 2^372 * 3^239 + 1 is not prime" "$generator" $package 1 372 239 +1
fails_with "SIGN must be -1 or +1" "$generator" $package 1 4 3 0
fails_with "F must be a whole number" "$generator" $package 0 4 3 1
fails_with "A must be a whole number" "$generator" $package 1 4x 3 1
fails_with "B must be a whole number" "$generator" $package 1 4 "" 1
fails_with "the limit is 4096" "$generator" $package 1 4000 4000 1
fails_with "R must be a whole number" "$generator" -r 2^9 $package 1 4 3 -1
fails_with "R must not be a multiple of the prime" "$generator" -r 862 $package 1 4 3 -1
fails_with "usage" "$generator" $package
fails_with "cannot write missing/$package" "$generator" missing/$package 1 4 3 1
(
    ulimit -f 1
    fails_with "File too large" "$generator" $package 1 372 239 -1
)
[ "$(echo $package*)" = $package ]
has "Bits = 771" # None of those touched the file.
