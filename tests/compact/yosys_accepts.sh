#!/bin/bash
# Usage: yosys_accepts.sh PRIME_PACKAGE
# The start of tools/bitstream.sh, which is itself too long for a test: Yosys reads the board's
# design, and finds no loop, no wire that has two drivers or none, and nothing to warn of. The pins
# that may be the ESP32's GPIO0 must be inputs, and pulled up.
set -euo pipefail

command -v yosys > /dev/null || { echo "skipped: Yosys is not installed" && exit 77; }
cd "$(dirname "$0")/../.."
inputs=
for site in L2 F1; do
    port=$(sed -n "s/^LOCATE COMP \"\(.*\)\" *SITE \"$site\";/\1/p" rtl/ulx3s/ulx3s.lpf)
    grep -F "IOBUF PORT \"$port\"" rtl/ulx3s/ulx3s.lpf | grep PULLMODE=UP > /dev/null ||
        { echo "$site is not pulled up" && exit 1; }
    inputs+="; select -assert-count 1 ffm2_ulx3s/i:${port%[*}"
done

yosys -q -e . -p "read_verilog -sv \"$1\"; $(rtl/ulx3s/read.sh)
    synth_ecp5 -top ffm2_ulx3s -run :coarse; proc; flatten; opt_clean; check -assert$inputs"
