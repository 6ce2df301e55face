#!/bin/bash
# Places and routes the fast core on an ECP5-85F, to show what routing adds to the cells' delays.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/../common.sh"

usage() {
    cat <<'END'
Usage: tools/synthesis/route.sh [p434|p503]

Prints the fast core's size and clock on an ECP5-85F, and how its longest path divides into cells
and wires. The larger primes need more multipliers than the part has. Where Yosys or nextpnr-ecp5
is missing, it runs in the Debian 13 root of tools/debian13.sh.
END
}

prime=${1:-p434}
case $#:$prime in
[01]:p434) form=(1 216 137 -1) ;;
[01]:p503) form=(1 250 159 -1) ;;
1:-h | 1:--help) usage && exit ;;
*) usage >&2 && exit 2 ;;
esac

for tool in yosys nextpnr-ecp5 python3; do
    command -v $tool >/dev/null ||
        exec tools/debian13.sh --install "yosys nextpnr-ecp5 python3 gcc libc6-dev libgmp-dev" \
            tools/synthesis/route.sh "$prime"
done

folder=build/synthesis/routed.$prime
mkdir -p "$folder"
echo "The logs are in $folder" >&2
cc -O1 -o "$folder/prime_package" rtl/generate/prime_package.c -lgmp
"$folder/prime_package" "$folder/ffm2_prime_pkg.sv" "${form[@]}"
yosys -q -l "$folder/yosys.log" -p "verilog_defaults -add -DFFM2_SQUARE_TILES
    read_verilog -sv $folder/ffm2_prime_pkg.sv rtl/core/ffm2_core_pkg.sv
    read_verilog -sv tools/synthesis/routed_core.sv
    hierarchy -top routed_core -libdir rtl/core
    synth_ecp5 -top routed_core -json $folder/core.json" >/dev/null
# The slowest speed grade, as on the ULX3S. Packed as densely as is usual, the adders leave the
# router no room.
nextpnr-ecp5 -q -l "$folder/nextpnr.log" --85k --package CABGA381 --speed 6 --seed 1 --freq 100 \
    --timing-allow-fail --placer-heap-beta 0.55 --json "$folder/core.json" \
    --report "$folder/report.json" 2>/dev/null || fail "see $folder/nextpnr.log"
python3 tools/synthesis/routed.py "$folder/report.json"
