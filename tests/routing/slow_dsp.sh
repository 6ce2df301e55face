#!/bin/bash
# Routes two products in a row, with registers between them and without. nextpnr cannot tell the two
# apart, and the analysis must. To run it: tools/debian13.sh --testing tests/routing/slow_dsp.sh
set -euo pipefail

for tool in yosys nextpnr-himbaechel-xilinx; do
    command -v $tool >/dev/null || {
        echo "skipped: $tool is not installed"
        exit 77
    }
done
routing=$(cd "$(dirname "$0")/../../tools/routing" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cat >products.sv <<'END'
module products #(parameter int Slow = 0) (input logic clk_i, data_i, output logic data_o);
  logic [50:0] in_q;
  logic [33:0] first, first_q, second_q;
  logic [16:0] middle_q;

  assign first = in_q[16:0] * in_q[33:17];
  always_ff @(posedge clk_i) begin
    in_q <= {in_q, data_i};
    first_q <= first;
    middle_q <= first_q[33:17];
    second_q <= (Slow ? first[33:17] : middle_q) * in_q[50:34];
    data_o <= ^second_q;
  end
endmodule
END
for slow in 0 1; do
    yosys -q -p "read_verilog -sv products.sv; hierarchy -top products -chparam Slow $slow
                 synth_xilinx -flatten -nowidelut; write_json netlist.json"
    "$routing/route_netlist.sh" . 1 | tee "$slow"
done

# From the first block's register to the second's, the database has 4.0 ns and 1.9 ns. With the
# register between them, it has 4.0 and 0.4.
awk '/as nextpnr says/ { theirs = 1000 / $5 } /^[0-9.]+ MHz$/ { ours[FILENAME] = 1000 / $1 }
     END { exit !(ours[1] > 5.9 && ours[1] > ours[0] + 1 && theirs < 3) }' 0 1
grep -A 1 -m 1 '(DSP)$' 1 | grep -e '-> .*(DSP)$'
