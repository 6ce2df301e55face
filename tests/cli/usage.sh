#!/bin/bash
# Help, exit statuses, settings as flags, and the commands that take no input.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

exits 0 --help
mv stdout overview
for command in info selftest kat mul speed encap decap; do
    holds overview "  $command "
    exits 0 $command --help
    holds stdout "Usage: ffm2 $command"
    holds stdout "SIKE was broken in 2022"
    for setting in backend cpu core device fallback verify timeout_ms trace trace_from stats log; do
        holds stdout "--$setting "
    done
    misused "unknown option --colour" $command --colour
    misused "valid values: soft, sim, fpga" $command --backend gpu
done
exits 0 --version
holds stdout "SIKE was broken in 2022"

misused "Usage: ffm2 COMMAND"
misused 'unknown command "sign"' sign
misused "give a command before" --stats yes info
misused "--count needs a value" kat --count
misused "--hex takes no value" mul --hex=yes 1 2
misused 'unexpected argument "now"' info now
misused "valid values: SIKEp434, SIKEp503, SIKEp610, SIKEp751" kat -a SIKEp771
misused "from 1 to 10000" kat --count 0
misused "from 0 to 3600" speed --seconds nan
misused "give --key and --out" encap
misused "give --key and --in" decap
misused "not both" selftest --quick --full
FFM2_CPU=avx misused 'FFM2_CPU: unknown value "avx"' info
FFM2_CPU=avx exits 0 info --help

FFM2_CORE=paper FFM2_VERIFY=off exits 0 info --core FAST --timeout-ms 7
holds stdout "core        fast"
holds stdout "verify      no"
holds stdout "timeout_ms  7"
holds stdout "SIKEp751  2^372*3^239 - 1     564      644         596      32"

exits 0 selftest
holds stdout "SIKEp610  soft, portable ok: 144 products, 1 official vector, implicit rejection"
[ "$(grep -c -E ' (ok|skipped):' stdout)" = 24 ] || fail "not just the plain sets, on every path"

exits 0 selftest --quick --cpu portable -a ALL
[ "$(awk '/ ok: / { print $1 }' stdout)" = \
    "$(printf '%s\n' SIKEp{434,503,610,751} SIKEp{434,503,610,751}_compressed SIDHp{434,503,610,751})" ] ||
    fail "not every set of every family"
misused "SIDHp751, all" speed -a SIKE
misused 'unknown algorithm "all"' mul -a all 2 3

times_each_operation SIKEp503
holds stderr "ffm2: op=decaps alg=SIKEp503 backend=soft link_bytes=0 count=32"
[ "$(awk '$2 == "decaps_x32" { print $3 }' stdout)" = 32 ] || fail "a batch counts as one operation"
