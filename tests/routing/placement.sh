#!/bin/bash
# Gives the annealer small problems whose best answers are known.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cc -std=c11 -O2 -o "$scratch/anneal" "$(dirname "$0")/../../tools/routing/anneal.c" -lm
cd "$scratch"

# Six columns of eight slices, of which only the last holds memories. There are no blocks.
grids() {
    echo 6 8
    for column in {0..5}; do
        for row in {0..7}; do
            echo $((10 * column)) $((8 - row)) $((column == 5))
        done
    done
    echo 0 0 0 0
}

# A chain of three starts far from the shift register that feeds it. That also feeds two
# flip-flops with different enables.
{
    grids
    echo 6
    echo "0 0 0 1 1 0 0 0   0 0 1 1 1 0 0 0   0 0 2 1 0 0 0 0"
    echo "0 5 7 0 0 1 1 0   0 1 1 0 0 0 1 0   0 2 2 0 0 0 2 0"
    echo "4   3 1400   0 0   4 400   5 400"
    echo "3   0 1 1 0 500 1   0 2 1 0 100 1   0 3 1 0 100 1"
} >problem
./anneal 1 2000 <problem >answer
awk 'function expect(holds, what) { if (!holds) { print "FAILED: " what; failed = 1 } }
     function away(k) { return 10 * (5 - column[k]) + 2 * sqrt((row[k] - row[4]) ^ 2) }
     { column[NR] = $1; row[NR] = $2 }
     END {
         for (k = 2; k <= 3; k++)
             expect(column[k] == column[1] && row[k] == row[1] + k - 1, "the chain is whole")
         expect(column[4] == 5, "the shift register is in a slice for memories")
         expect(away(6) > 0, "two enables are in two slices")
         expect(away(1) <= 4 && away(5) <= 4 && away(6) <= 4, "the wires are short")
         exit failed
     }' answer

# refused MESSAGE
refused() {
    if ./anneal 1 10 2>errors; then
        echo "FAILED: accepted, though $1"
        exit 1
    fi
    grep "$1" errors
}
head -n -1 problem | refused "ends early"
{ grids && echo 9 && printf '0 5 0 1 0 1 0 0\n%.0s' {1..9}; } | refused "does not fit"
