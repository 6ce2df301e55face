#!/bin/sh
# elaboration.sh GENERATOR verilator|yosys: primes of every shape elaborate, and constants that do
# not fit stop the tool with a message.
set -eu
# shellcheck source=tests/core/common.sh
. "$(dirname "$0")/common.sh"
tool=$2
need "$tool"

# elaborate CORE [RUNNER...]
elaborate() {
    core=$1
    shift
    if [ "$tool" = yosys ]; then
        "$@" yosys -q -p "read_verilog -sv -defer $sources
                          hierarchy -check -top ffm2_core -chparam Core $core; proc; check -assert"
    else
        # shellcheck disable=SC2086
        "$@" verilator --lint-only -Wall --top-module ffm2_core -GCore="$core" $sources
    fi
}

both_refuse() {
    elaborate 0 fails_with "$1"
    elaborate 1 fails_with "$1"
}

# The smallest prime, a Mersenne prime, a Fermat prime, mostly threes, mostly twos, and a wider
# multiplier than needed.
for form in "1 2 0 -1" "1 61 0 -1" "1 16 0 1" "1 1 30 1" "1 64 1 -1" "1 4 3 -1 15"; do
    # shellcheck disable=SC2086
    "$generator" $package $form
    elaborate 0
    elaborate 1
done
elaborate 4
elaborate 2 fails_with "Core must be 0 (paper), 1 (fast), 3 (custom) or 4 (wide)"

# Each of these misses its bound by one bit.
"$generator" $package 1 12 1 1 8
both_refuse "the prime does not fit: the quotient needs"
"$generator" $package 1 1 5 1 8
both_refuse "the prime does not fit: the remainder needs"

for damage in "s/'h97b4/'h97b3/" "s/'h97b4/'h97b5/"; do
    "$generator" $package 1 4 3 -1
    sed -i "$damage" $package
    both_refuse "Reciprocal is not"
done
"$generator" $package 1 4 3 -1
sed -i "s/'h1af/'h1b1/" $package
both_refuse "P is not"
"$generator" $package 1 4 3 -1
sed -i "/ReciprocalOfP/s/'h9/'h8/" $package
both_refuse "ReciprocalOfP is not"
"$generator" $package 1 4 3 -1
sed -i "s/Fraction = 9/Fraction = 7/" $package
both_refuse "Word and Fraction do not fit"
