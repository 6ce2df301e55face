#!/bin/bash
# export.sh core|axi: an exported folder passes its own bench by its README's commands, and fails
# with a wrong vector.
# shellcheck source=tests/trials/common.sh
. "$(dirname "$0")/common.sh"

# Verilator's makefiles take no path with a space in it.
plain=$(mktemp -d)
trap 'rm -rf "$work" "$plain"' EXIT

# check NAME TOP ARGUMENT...
check() {
    cd "$plain"
    exits 0 "$tools/export-core.sh" "${@:3}" "$1"
    cd "$1"
    diff <(sed -n 's|^ *- \(rtl/[a-z0-9_.]*\).*|\1|p' ./*.core) files.f || fail "two lists differ"
    diff <(sort files.f) <(find rtl -type f | sort) || fail "files.f is not all of rtl/"
    # shellcheck disable=SC2016 # Markdown's backquotes
    sed -n '/^```sh/,/^```/{/```/!p}' README.md > commands
    MAKEFLAGS="OPT_FAST=-O0 OPT_GLOBAL=-O0" sh -e commands > log 2>&1 || fail "$(tail log)"
    grep -E '^PASSED: [1-9][0-9]{2,} ' log || fail "$(tail log)"

    mv vectors.hex right.hex
    ! "obj_dir/V$2" > log 2>&1 || fail "passed without vectors"
}

# fails_with WORDS TOP: the bench, on the vectors that come on standard input.
fails_with() {
    cat > vectors.hex
    ! "obj_dir/V$2" > log 2>&1 || fail "passed with a wrong vector"
    grep -F "$1" log || fail "$(< log)"
}

if [ "$1" = axi ]; then
    check block ffm2_axi_tb --axi --core wide --prime '2^127-1'
    tac right.hex | sed '0,/^3_/s/^\(3_....\).*/\1_ffffffff/' | tac |
        fails_with "not ffffffff" ffm2_axi_tb
    exit
fi

check core ffm2_core_tb --core paper --prime sqisign-251
grep -q 'parameter int Core *= 0' rtl/ffm2_core.sv || fail "not the paper's core"
sed '901s/[0-9a-f]*$/1/' right.hex | fails_with "product 899 is" ffm2_core_tb

exits 2 "$tools/export-core.sh" "$plain/core"
says "is there already"
exits 2 "$tools/export-core.sh" --prime '2^128-1' "$plain/none"
says "2^128 - 1 is not prime"
[ ! -e "$plain/none" ] || fail "a refusal left a folder"
