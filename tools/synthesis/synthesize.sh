#!/bin/bash
# synthesize.sh FOLDER PACKAGE TOP CORE [SOURCE...]: maps a module to Xilinx 7-series cells, and
# writes its size and longest path to FOLDER/synthesis as "name value" lines, unless those are up to
# date. CORE is empty for a module without that parameter.
set -euo pipefail

folder=$1 package=$2 top=$3 core=$4
rtl=$(cd "$(dirname "$0")/../../rtl" && pwd)
folders=("$rtl/core")
[ "$top" != ffm2_axi ] || folders+=("$rtl"/{coprocessor,link,axi})
mapfile -t sources < <(
    find "${folders[@]}" -name '*_pkg.sv' | LC_ALL=C sort
    find "${folders[@]}" -name '*.sv' ! -name '*_pkg.sv' | LC_ALL=C sort
)
mkdir -p "$folder"
cd "$folder"

# Without comments and assertions, whose line numbers would change Yosys's names and so its results.
verilator -E -P -DSYNTHESIS "$package" "${sources[@]}" "${@:5}" |
    sed -E '/^\s*`(begin|end)_keywords/d' >next.sv
echo "// For $(yosys -V)" >>next.sv
if [ -f synthesis ] && [ synthesis -nt "$0" ] && cmp -s next.sv design.sv; then
    exit
fi
rm -f synthesis
mv next.sv design.sv
echo "Synthesizing ${folder##*/}; the log is $PWD/yosys.log" >&2

# Yosys gives each flip-flop an inverter of its own for rst_ni; opt_merge leaves one. Its own
# mapping of block RAMs causes the warning.
yosys -q -w "Resizing cell port" -l yosys.log -p "
    read_verilog -sv -defer design.sv
    hierarchy -top $top ${core:+-chparam Core $core}
    synth_xilinx -flatten
    opt_merge -share_all
    write_blif -noalias netlist.blif
    read_verilog -overwrite -lib -specify +/xilinx/cells_sim.v
    tee -q -o path sta" >/dev/null

# The cells are counted in the netlist, whose form no version changes. sta has only its prose.
# A shift register is one LUT, and a RAM32M or RAM64M four. A net's fan-out is its pins less one.
awk 'FILENAME == "path" && /^Latest arrival/ { path = $NF / 1000 }
     FILENAME == "netlist.blif" && $1 == ".subckt" {
         if ($2 == "DSP48E1") dsp++
         if ($2 ~ /^(LUT[1-6]|INV|SRL.*)$/) lut++
         if ($2 ~ /^RAM(32|64)M$/) lut += 4
         if ($2 ~ /^FD/) ff++
         if ($2 == "CARRY4") carry++
         if ($2 ~ /^RAMB/) ram += $2 == "RAMB18E1" ? 0.5 : 1
         for (i = 3; i <= NF; i++) {
             net = substr($i, index($i, "=") + 1)
             if ($i !~ /^(C|[A-Z]*CLK[A-Z]*)=/ && net !~ /^\$(true|false|undef)$/) pins[net]++
         }
     }
     END {
         lack = dsp + lut + ff == 0 ? "cells in netlist.blif" : path <= 0 ? "time in path" : ""
         if (lack != "") {
             print "ERROR: found no " lack ", which Yosys wrote in " ENVIRON["PWD"] >"/dev/stderr"
             exit 1
         }
         for (net in pins) if (pins[net] > most) { most = pins[net]; widest = net }
         printf "dsp %d\nlut %d\nff %d\ncarry %d\nram %d\n", dsp, lut, ff, carry, ram + 0.5
         printf "path %.3f\nfanout %d\nwidest %s\n", path, most - 1, widest
     }' path netlist.blif >next
rm netlist.blif
mv next synthesis
