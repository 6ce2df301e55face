#!/bin/bash
# Where the provider's warnings and stats go, in the openssl command and in ours.
# shellcheck source=tests/provider/common.sh
. "$(dirname "$0")/common.sh"

use_providers ffm2
generate=(genpkey -algorithm SIKEp434 -pkeyopt "hexseed:$(printf '%088d' 0)")
export FFM2_STATS=yes FFM2_BACKEND=fpga FFM2_DEVICE=serial:absent

expect_both_lines() {
    contains "$1" "ffm2: warning: the fpga backend failed"
    contains "$1" "ffm2: op=$2 "
    [ "$(grep -c ffm2: "$1")" = 2 ] || fail "not two lines in $1"
}

echo "With stderr closed, the key file takes its number"
# Without the default provider, genpkey itself warns there that it has no generator.
FFM2_STATS=no FFM2_BACKEND=soft ossl "${generate[@]}" -out expected.pem 2>&-
contains expected.pem "BEGIN PRIVATE KEY"
ossl "${generate[@]}" -out key.pem 2>&-
cmp key.pem expected.pem
ossl "${generate[@]}" -out /dev/stdout > key.pem 2>&-
cmp key.pem expected.pem
"$build/ffm2" kat -a SIKEp434 --count 1 --out expected.rsp 2> /dev/null
"$build/ffm2" kat -a SIKEp434 --count 1 --out closed.rsp <&- >&- 2>&-
cmp closed.rsp expected.rsp

echo "Each place gets the lines, and no other does"
ossl "${generate[@]}" -out key.pem 2> errors
expect_both_lines errors keygen
FFM2_LOG=none ossl "${generate[@]}" -out key.pem 2> silent
FFM2_LOG=variable.log ossl "${generate[@]}" -out key.pem 2>> silent
expect_both_lines variable.log keygen
printf '%s\n' "openssl_conf = init" "[init]" "providers = list" "[list]" "ffm2 = ffm2" "[ffm2]" \
    "module = $build/ffm2.so" "activate = 1" "log = section.log" > openssl.cnf
OPENSSL_CONF=openssl.cnf openssl "${generate[@]}" -out key.pem 2>> silent
expect_both_lines section.log keygen
"$build/ffm2" mul 6 7 --log flag.log > product 2>> silent
expect_both_lines flag.log mul
FFM2_STAT=yes "$build/ffm2" mul 6 7 --log none > product 2>> silent
! grep ffm2: silent || fail "a line on stderr"

FFM2_LOG=absent/log refused "cannot open the log absent/log" ossl "${generate[@]}"
