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
[ "$(python3 "$tools/size.py" size)" = "1 DSP48E1, 5 LUTs, 5 flip-flops, 0 CARRY4, 0 block RAMs" ]
grep -v lut size >partial
fails_with "lacks 'lut'" python3 "$tools/size.py" partial
yosys -q -p "read_json known.json; delete known/c:*; write_json bare.json"
fails_with "found no cells" python3 "$tools/netlist.py" bare.json

echo "Latest arrival time in 'known' is 1616:" >path
[ "$(python3 "$tools/arrival.py" path)" = "path 1.616" ]
fails_with "found no time in size" python3 "$tools/arrival.py" size

# 125 MHz and 5 cycles make 40 ns a product, and 3 million cycles take 24 ms.
{
    sed 's/^/core.fast.p434 /' size
    printf 'core.fast.p434 %s\n' "mhz 125" "latency 50" "cycles_per_product 5"
    printf 'axi.fast.p751 %s\n' "dsp 100" "mhz 125" "keygen 7" "encaps 1000000" "decaps 2000000"
} >figures
python3 -X utf8 "$tools/table.py" figures | grep -v -e '^| Design' -e '^|-' >rows
diff - rows <<'END'
| Jeon and Jeon | p771 | Kintex-7 | 576 | 31,014 | 31,541 | 100.0 | 500 | 250.0 | 4.0 | 6.9 |
| Their [15] | p771 | Virtex-7 | 729 | 63,173 | 38,976 | 60.0 | 300 | 17.0 | 58.8 | 80.7 |
| `fast` | p434 | Artix-7 | 1 | 5 | 5 | 125.0 | 400 | 40.0 | 25.0 | 25,000.0 |

| Tian, Wu and Wang | p751 | Virtex-7 | | | | | 155.8 | | 9.3 | |
| Koziel and others | p751 | Kintex UltraScale+ | 512 | | | | 296.9 | 4,540,000 | 15.3 | 7,834 |
| `fast` | p751 | Artix-7 | 100 | | | | 125.0 | 3,000,000 | 24.0 | 2,400 |
END
grep -v mhz figures >partial
fails_with "for p434 lacks 'mhz'" python3 "$tools/table.py" partial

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
