#!/bin/bash
# SIDH in the subcommands that it suits, and a clear refusal in the others.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

exits 0 info
holds stdout "SIDHp751  2^372*3^239 - 1     564      611         564     188  none, and so no key files"
holds stdout "protects nothing. Nor does SIDH."

# The longest secret and message.
exits 0 selftest -a sidhp751 --stats yes
holds stdout "SIDHp751  soft, portable ok: 144 products, 1 exchange"
holds stdout "Nor does SIDH."
holds stderr "op=decaps alg=SIDHp751"
times_each_operation SIDHp751

exits 1 selftest -a SIDHp434 --backend fpga --device "serial:$work/absent"
holds stdout "SIDHp434  fpga           FAILED"

prints 42 mul -a SIDHp434 6 7
refuses "is not below the prime of SIDHp434" mul -a SIDHp434 "0x$(printf 'f%.0s' {1..110})" 1

misused "SIDHp434 has no official vectors" kat -a SIDHp434 --out out.rsp
[ ! -e out.rsp ] || fail "a file was written"
misused "SIDHp434 has no official vectors" kat -a SIDHp434 --check vectors.rsp
sed 1s/SIKE/SIDH/ vectors.rsp > sidh.rsp
refuses "line 1: these vectors are for SIDHp434, but only SIKE has" kat --check sidh.rsp
