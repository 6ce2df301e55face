#!/bin/sh
# The scripts of tools/synthesis/ give a design's own figures, and fail where a tool gave none.
set -eu
# shellcheck source=tests/core/common.sh
. "$(dirname "$0")/common.sh"
need yosys
need python3
tools=$here/../../tools/synthesis

# The product fits one DSP block, and each bit of the other result takes a LUT and a flip-flop.
cat >known.sv <<'END'
module known (input logic clk, input logic [15:0] a, b, output logic [31:0] product,
              output logic [4:0] mixed);
  assign product = a * b;
  always_ff @(posedge clk) mixed <= a[4:0] ^ b[4:0];
endmodule
END
yosys -q -p "read_verilog -sv known.sv; synth_xilinx -run :check; write_json known.json"
python3 "$tools/netlist.py" known.json >size
[ "$(head -n 5 size | xargs)" = "dsp 1 lut 5 ff 5 carry 0 ram 0" ]
yosys -q -p "read_json known.json; delete known/c:*; write_json bare.json"
fails_with "found no cells" python3 "$tools/netlist.py" bare.json

# nextpnr 0.7 wrote this for a small accumulator, and these figures in its log.
report=$here/samples/nextpnr-report.json
python3 "$tools/routed.py" "$report" >summary
diff - summary <<'END'
TRELLIS_COMB: 14 of 83640
TRELLIS_FF: 16 of 83640
MULT18X18D: 1 of 156
DP16KD: 0 of 208
EHXPLLL: 0 of 4
Longest path: 5.5 ns in cells, 2.6 ns in wires
123.06 MHz
END
for name in TRELLIS_COMB achieved critical_paths; do
    sed "s/\"$name\"/\"renamed\"/" "$report" >changed.json
    fails_with "lacks '$name'" python3 "$tools/routed.py" changed.json
done
