#!/bin/bash
# synthesize.sh [-t MODULE] FOLDER PACKAGE TOP PARAMETERS [SOURCE...]
#
# Maps TOP to Xilinx 7-series cells and simulates them. Only if they pass, it leaves
# FOLDER/netlist.json for nextpnr, and their size in FOLDER/synthesis as "name value" lines. It does
# nothing if those are up to date.
#
# TOP is ffm2_core, ffm2_axi, or a harness that has one of them as (* keep_hierarchy *) u_design.
# PARAMETERS are TOP's, such as "Core=1 ProgramWords=4096". With -t, the size is MODULE's alone, and
# comes with its longest path before routing.
set -euo pipefail

timed=
[ "$1" != -t ] || { timed=$2 && shift 2; }
folder=$1 package=$2 top=$3 parameters=$4
tools=$(cd "$(dirname "$0")/.." && pwd)
folders=("$tools/../rtl/core")
if [ "$top" = ffm2_axi ] || grep -q -w ffm2_axi /dev/null "${@:5}"; then
    folders+=("$tools"/../rtl/{coprocessor,link,axi})
fi
mapfile -t sources < <(
    find "${folders[@]}" -name '*_pkg.sv' | LC_ALL=C sort
    find "${folders[@]}" -name '*.sv' ! -name '*_pkg.sv' | LC_ALL=C sort
)
mkdir -p "$folder"
cd "$folder"

# Without comments and assertions, whose line numbers would change Yosys's names and so its results.
verilator -E -P -DSYNTHESIS "$package" "${sources[@]}" "${@:5}" |
    sed -E '/^\s*`(begin|end)_keywords/d' >next.sv
echo "// $top $parameters $timed, for $(yosys -V)" \
    "and scripts $(cat "$tools/synthesis/synthesize.sh" | cksum)" >>next.sv
if [ -f synthesis ] && [ -f netlist.json ] && cmp -s next.sv design.sv; then
    rm next.sv
    exit
fi
rm -f synthesis netlist.json
mv next.sv design.sv
echo "Synthesizing ${folder##*/}; the log is $PWD/yosys.log" >&2

# Yosys gives each flip-flop an inverter of its own for rst_ni; opt_merge leaves one. It comes before
# the modules that are kept apart are flattened, or it would join their copies of a register.
# Yosys's own mapping of block RAMs causes the warning.
flatten="setattr -unset keep_hierarchy; setattr -mod -unset keep_hierarchy; flatten; opt_clean"
yosys -q -w "Resizing cell port" -l yosys.log -p "
    read_verilog -sv -defer design.sv
    hierarchy -top $top $(sed -E 's/(\w+)=/-chparam \1 /g' <<<"$parameters")
    rename -top $top
    ${timed:+setattr -mod -set keep_hierarchy 1 $timed}
    synth_xilinx -flatten -nowidelut -top $top -run :check
    opt_merge -share_all t:INV
    $flatten
    blackbox =A:whitebox
    hierarchy -purge_lib
    write_json mapped.json" >/dev/null
python3 "$tools/synthesis/cascade.py" mapped.json
mv mapped.json netlist.json
