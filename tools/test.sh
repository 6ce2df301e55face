#!/bin/bash
# Installs what is missing, builds everything in build/ and runs the tests.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

if [[ ${1-} =~ ^(-h|--help)$ ]]; then
    cat <<'END'
Usage: tools/test.sh [CTEST OPTION...]

Installs the missing Debian packages (as root or through sudo), builds in build/ and runs the
tests. For example, "-L cli" runs one area and "-R nginx" the tests of that name. Without options
it leaves out the tests that "-L synthesis" and "-L slow" run.
END
    exit
fi

install_for_tests yosys z3 valgrind clang libclang-rt-dev curl groff-base time python3 ghdl
unpack_servers
configure tests build
build build
[ $# -gt 0 ] || set -- --label-exclude 'synthesis|slow'
ctest --test-dir build "${ctest_options[@]}" "$@"
