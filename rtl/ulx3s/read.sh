#!/bin/sh
# Prints the commands that read the board's design into Yosys, from the top of the checkout and
# after the prime's package. Yosys needs the packages first, and then finds each module by its name.
set -eu
files=$("$(dirname "$0")/../sources.sh" ulx3s)

echo "read_verilog -sv $(echo "$files" | grep -e _pkg.sv -e ffm2_ulx3s.sv | xargs)"
echo "hierarchy -top ffm2_ulx3s $(echo "$files" | sed 's|\(.*\)/.*|-libdir \1|' | sort -u | xargs)"
