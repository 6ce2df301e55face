#!/bin/bash
# Builds the bitstream for the ULX3S with an ECP5-85F. docs/fpga.md says how to load it.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

usage() {
    cat <<'END'
Usage: tools/bitstream.sh [--seed NUMBER]

Writes build-ulx3s/ffm2.bit with Yosys, nextpnr-ecp5 and ecppack. It fails if the mapped gates
compute wrongly in simulation, or if the design misses its clock. Where these tools are missing, it
runs in the Debian 13 root of tools/debian13.sh.

  --seed NUMBER   try another placement (default 1)
END
}

# step LOG COMMAND...: keeps the output in a log, and shows its end if the command fails.
step() {
    local log=$build/$1.log

    shift
    echo "Running $1"
    "$@" > "$log" 2>&1 || { tail -n 20 "$log" >&2 && fail "$1 failed; see $log"; }
}

seed=1
case $#:${1:-} in
0:) ;;
1:-h | 1:--help) usage && exit ;;
2:--seed) seed=$2 ;;
*) usage >&2 && exit 2 ;;
esac
[[ $seed =~ ^[0-9]+$ ]] || { echo "bitstream.sh: the seed is not a number: $seed" >&2 && exit 2; }

packages="yosys nextpnr-ecp5 fpga-trellis python3 gcc libc6-dev libgmp-dev libssl-dev"
for tool in yosys nextpnr-ecp5 ecppack python3; do
    command -v $tool > /dev/null ||
        exec tools/debian13.sh --install "$packages" tools/bitstream.sh "$@"
done

build="build-ulx3s"
mkdir -p $build
rm -f $build/ffm2.bit

step generator cc -O1 -o $build/prime_package rtl/generate/prime_package.c -lgmp
step constants $build/prime_package $build/ffm2_prime_pkg.sv 1 372 239 -1

step synthesis yosys -p "read_verilog -sv $build/ffm2_prime_pkg.sv; $(rtl/ulx3s/read.sh)
    synth_ecp5 -top ffm2_ulx3s
    setattr -mod -unset keep_hierarchy; flatten; opt_clean; write_json $build/ffm2.json"

step gates python3 -B tools/cores/gates.py $build/ffm2.json $build/ffm2_prime_pkg.sv
cat $build/gates.log

# The slowest speed grade. nextpnr fails when a clock misses its constraint.
step place-and-route nextpnr-ecp5 --85k --package CABGA381 --speed 6 --seed "$seed" \
    --pre-pack rtl/ulx3s/spacers.py --pre-place rtl/ulx3s/floorplan.py \
    --json $build/ffm2.json --lpf rtl/ulx3s/ulx3s.lpf --textcfg $build/ffm2.config \
    --report $build/report.json

# Nothing reads F1 and L2 (see ulx3s.lpf), so make sure that their pull-ups were not dropped.
for pin in R48C0:PIOB R87C0:PIOD; do
    sed -n "/^\.tile MIB_${pin%:*}:/,/^$/p" $build/ffm2.config |
        grep "${pin#*:}.PULLMODE UP" > /dev/null || fail "the ESP32's pin at $pin is not pulled up"
done

python3 tools/synthesis/routed.py $build/report.json

# Part of a bitstream must not pass for one.
step pack ecppack --compress $build/ffm2.config $build/draft.bit
mv $build/draft.bit $build/ffm2.bit
echo "Wrote $build/ffm2.bit"
