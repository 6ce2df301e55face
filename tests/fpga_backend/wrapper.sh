#!/bin/bash
# The AXI block's wrapper is plain Verilog, keeps the block's parameters and names its bus ports.
set -euo pipefail
cd "$(dirname "$0")/../../rtl/axi"

block=ffm2_axi.sv
wrapper=ffm2_axi_wrapper.v
wide_cores=$(sed -n 's/.* WideCores = \(.*\);/\1/p' ../core/ffm2_core_pkg.sv)

fail() {
    echo "FAILED: $*"
    exit 1
}

# parameters FILE: a line NAME=DEFAULT for each. Plain Verilog must spell out a package's constant.
parameters() {
    sed -n -E 's/^ +parameter +(\w+ +)+(\w+) *= *([^ ,]+).*/\2=\3/p' "$1" |
        sed "s/ffm2_core_pkg::WideCores/$wide_cores/"
}

[ -n "$(parameters $block)" ] || fail "found no parameters in $block"
diff <(parameters $block) <(parameters $wrapper) || fail "the parameters differ"
for name in $(parameters $block | cut -d = -f 1); do
    grep -q -E "^ +\.$name *\($name\)" $wrapper || fail "$name is not passed on"
done

# Vivado leaves a port out of the bus unless an attribute of its own names it.
diff <(sed -n -E 's/^ +(in|out)put .* s_axi_(\w+),.*/\U\2\E \2/p' $block | grep -v -E 'ACLK|ARESETN') \
    <(awk '/aximm:1.0 s_axi / { role = $6 } /^ +(in|out)put / && role { print role, $NF; role = "" }' \
        $wrapper | sed -E 's/" s_axi_(\w+),/ \1/') || fail "the attributes do not match the ports"

# Verilator reads the wrapper as Verilog-2001, but lets SystemVerilog's .name and .* pass.
! grep -E '^ +\.[^(]*$' $wrapper || fail "an implicit connection is not Verilog"
