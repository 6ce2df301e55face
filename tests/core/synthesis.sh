#!/bin/sh
# The two figures that a small edit could lose without failing a bench: the DSP blocks of a core,
# and the depth of a wide adder. tools/synthesis/table.sh measures the rest.
set -eu
# shellcheck source=tests/core/common.sh
. "$(dirname "$0")/common.sh"
need yosys

"$generator" $package 1 372 239 -1
read_all="read_verilog -sv -defer $sources"

# Multipliers are mapped to DSP blocks before the step named coarse.
for core in paper fast; do
    yosys -q -p "$read_all; synth_xilinx -top ffm2_${core}_core -run :coarse
                 setattr -mod -unset keep_hierarchy; flatten; select -assert-count 162 t:DSP48E1"
done

# 760 bits in one chain would be 190 cells deep.
yosys -q -p "$read_all; synth_xilinx -noiopad -top ffm2_adder; tee -q -o path ltp"
depth=$(sed -n 's/^Longest.*length=\([0-9]*\).*/\1/p' path)
echo "the adder is ${depth:?ltp gave no length} cells deep"
[ "$depth" -le 18 ]
