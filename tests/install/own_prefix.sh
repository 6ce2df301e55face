#!/bin/bash
# Usage: own_prefix.sh BUILD soft|sim
# An installation stays inside a prefix that is not the system's, and works after it is moved.
# shellcheck source=tests/install/common.sh
. "$(dirname "$0")/common.sh"

# With DESTDIR, a file that left the prefix would show here and not reach the system.
DESTDIR=$scratch/stage install_build "$1" /opt/ffm2
prefix="$scratch/a prefix"
mv stage/opt/ffm2 "$prefix"
strays=$(find stage ! -type d)
[ -z "$strays" ] || fail "installed outside the prefix: $strays"

for page in man1/ffm2.1 man3/ffm2.3 man7/provider-ffm2.7; do
    says '^\.TH .*"ffm2 [0-9]+\.[0-9]+' cat "$prefix/share/man/$page"
done

use_prefix "$prefix"
"$checkout/tests/install/main_job.sh" "$2"
"$checkout/tests/install/example.sh" "$prefix"
"$checkout/tests/install/pages.sh" "$prefix" "$2"

# Where it was installed, a configuration finds the provider with no variable, whatever the path.
prefix="$scratch/a #2 \$prefix"
install_build "$1" "$prefix"
unset OPENSSL_MODULES
"$checkout/tests/install/pages.sh" "$prefix" soft
