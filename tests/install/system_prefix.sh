#!/bin/bash
# Usage: system_prefix.sh BUILD soft|sim MODULES
# For a system prefix, the provider goes to OpenSSL's folder MODULES and all else under the prefix.
# shellcheck source=tests/install/common.sh
. "$(dirname "$0")/common.sh"

for prefix in /usr /usr/local /usr/local/; do
    DESTDIR=$scratch/stage install_build "$1" $prefix
    strays=$(find stage ! -type d ! -path "stage${prefix%/}/*" ! -path "stage$3/*")
    [ -z "$strays" ] || fail "installed outside $prefix: $strays"
    [ -x stage$prefix/bin/ffm2 ] || fail "the command is not under $prefix"
    [ "$(find stage -name ffm2.so)" = "stage$3/ffm2.so" ] || fail "the provider is not in $3"
    # The provider looks for the simulator beside itself first.
    [ "$2" = soft ] || [ -f "stage$3/ffm2-sim.so" ] || fail "no link leads to the simulator"
    for example in openssl.cnf sim.cnf; do
        says "^module = \"$3/ffm2.so\"$" cat stage$prefix/share/doc/ffm2/docs/tls/$example
    done
    rm -r stage
done
