#!/bin/bash
# Usage: package.sh DEB
# Installs the package, uses it and removes it. This changes the system: tools/test-install.sh runs
# it in a root that forgets.
# shellcheck source=tests/install/common.sh
. "$(dirname "$0")/common.sh"

says 'broken' dpkg-deb --field "$1" Description
says 'libssl3' dpkg-deb --field "$1" Depends
dpkg --install "$1" > /dev/null
"$checkout/tests/install/main_job.sh" sim
"$checkout/tests/install/example.sh" /usr
"$checkout/tests/install/pages.sh" /usr sim

dpkg --purge ffm2 > /dev/null
left=$(find /usr -xdev -name '*ffm2*')
[ -z "$left" ] || fail "removing the package left $left"
