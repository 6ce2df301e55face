#!/bin/bash
# The ways of writing a core that the examples leave out, on a small prime.
# shellcheck source=tests/trials/common.sh
. "$(dirname "$0")/common.sh"

# Both passes keep the pipeline full.
try 0 --prime '2^31-1' --latency 3 --montgomery 1000 --below-2p \
    --tie negative_inverse=NegativeInverse pipeline.sv
says "passed "{edges,random,stalls,timing} "skipped reset" "SIKE runs only on" \
    "latency 3 " "a product 1 2"

try 0 --prime 0x7fffffff --word-serial --high-word-first --hold-start --port clock=tick \
    --port reset=wake --port start=run --port operands=bus --port done=fini --active-low wake \
    --active-low fini --size one_port.sv
says "passed "{edges,random,stalls,reset,wipe,timing} "latency 12 " \
    "the core fast paper" "latency, cycles 12 52 46" "cycles a product 12 7 23"
grep -q -E '^longest path, ns( +[1-9][0-9]*\.[0-9]+){3}$' output || fail "no paths"

try 0 --prime '2 · 2^30 − 1' awkward.vhd
says "Awkward, for 2^31 - 1" "passed "{edges,random,stalls,reset,wipe,timing}

echo 'module bench #(parameter N = (1)); overlapped u (); endmodule' > bench.sv
try 0 --no-sike bench.sv overlapped.sv
says "passed "{edges,random,stalls,timing} "latency 2 " "a product 1 1"
