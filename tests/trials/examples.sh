#!/bin/bash
# The examples go through tools/try-core.sh as their first lines say, bench and SIKE.
# shellcheck source=tests/trials/common.sh
. "$(dirname "$0")/common.sh"

passes_sike() {
    says "passed "{edges,random,stalls,reset,timing,keygen,encaps,decaps} "broken in 2022"
    grep -q -E '^decaps +[1-9][0-9,]+ +[1-9][0-9,]+$' output || fail "no cycles of an operation"
}

# Four digits and a cycle for done. The adapters make two passes, of 5 + 3 cycles each.
try 0 "${montgomery[@]}" montgomery.v
passes_sike
says "passed wipe" "latency 5 15 a product 5 16"
sed -n '/^montgomery, for p434/,/^The core passed/p' "$here/../../docs/own-multiplier.md" |
    diff - <(sed -n '/^montgomery, for p434/,$p' output) || fail "the docs show another report"

# Four words in, a cycle, five in the multiplier, a cycle, and the last of four words out.
try 0 --word-serial word_serial.sv ffm2_custom_core.sv
passes_sike
says "passed wipe" "reset=reset_n (active low)" "latency 13 15 a product 6 6"

try 0 --param "mu=2^(2*Bits)/P" barrett.vhd
passes_sike
says "warning wipe" "keeps its operands after a reset" "latency 5 7"
