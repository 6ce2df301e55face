#!/bin/bash
# The settings reach the simulator.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

exits 0 info
holds stdout "sim         available"

for core in fast wide paper; do
    exits 0 selftest --quick -a SIKEp434 --backend sim --core $core --stats yes
    holds stdout "SIKEp434  sim, $core"
    holds stderr "ffm2: op=mul alg=SIKEp434 backend=sim fp_mul=144 cycles="
    # One product shows the core's latency, which a batch hides behind its transfers.
    exits 0 mul 6 7 --backend sim --core $core --stats yes
    grep -o 'cycles=[0-9]*' stderr > $core.cycles
done
! cmp -s fast.cycles paper.cycles || fail "both cores took the same cycles"

prints 42 board mmio:window -a p434 -- "$ffm2" mul -a p434 6 7

prints 42 mul 6 7 --backend sim --fallback no --trace wave.vcd
holds wave.vcd "enddefinitions"

# A waveform that does not fit leaves the old file, or none. One that fits keeps a link a link.
mkdir traces
echo earlier > traces/old
ln -s old traces/link
for name in old link new; do
    (
        ulimit -f 8
        refuses "File too large" mul 6 7 --backend sim --fallback no --trace traces/$name
    )
    [[ $(< traces/old) == earlier && $(ls -A traces) == $'link\nold' ]] || fail "a fragment is left"
done
prints 42 mul 6 7 --backend sim --fallback no --trace traces/link
same traces/old wave.vcd

exits 0 mul 6 7 --backend sim --fallback no --tra /dev/stderr
holds stderr "enddefinitions"

# With standard output closed, the products must not land in the trace.
seq 2000 | sed 's/$/ 1000003/' > pairs
! "$ffm2" mul --in pairs -a SIKEp434 --backend sim --fallback no --trace wave.vcd >&- 2> stderr ||
    fail "no failure without standard output"
holds stderr "cannot write standard output"
! grep -q -x 1000003 wave.vcd || fail "a product is in the trace"
