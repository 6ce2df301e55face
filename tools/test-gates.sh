#!/bin/bash
# Maps each core for each named prime to Xilinx cells, and simulates the gates.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

if [[ ${1-} =~ ^(-h|--help)$ ]]; then
    cat <<'END'
Usage: tools/test-gates.sh [--axi] [PRIME]...

Maps the paper's, the fast and the wide core to Xilinx 7-series cells, for these primes or for every
named one, and checks the gates' products. With --axi, it checks the whole AXI block around each
core, with the driver's self-test and a stored program.

A design takes some minutes. Those that passed are kept in build/gates/ until the RTL or the tools
change, so a run that was stopped goes on where it was.
END
    exit
fi

install_for_tests yosys python3
exec python3 -B tools/cores/test_gates.py "$@"
