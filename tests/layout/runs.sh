#!/bin/bash
# runs.sh NEEDS: tests/quick.txt has a test for each folder of the source, and both lists name only
# tests that exist. NEEDS is the build's list of tests.
# shellcheck source=tests/layout/common.sh
. "$(dirname "$0")/common.sh"
mapfile -t tests < <(cut -d ' ' -f 1 "$1")

check_folders() {
    local folder

    # The build itself runs cmake/.
    find ./*/ -mindepth 1 -type f ! -name '*.pyc' -printf '%h\n' | cut -c 3- | sort -u |
        grep -v -E '^(cmake|docs|tests)(/|$)' | while read -r folder; do
        grep -q -E "^$folder: +[^ #]" tests/quick.txt || echo "no quick test touches $folder"
    done
}

# check_names LIST
check_names() {
    local pattern test

    sed -E 's/#.*|^[^ ]+://' "$1" | xargs -n 1 | while read -r pattern; do
        for test in "${tests[@]}"; do
            # shellcheck disable=SC2053 # it is a pattern
            [[ $test != $pattern ]] || continue 2
        done
        echo "$1: no test is named $pattern"
    done
}

check() {
    ! { check_folders; check_names tests/quick.txt; check_names tests/slow.txt; } | grep .
}

check || fail "the lists of tests are out of date"
catches tests/quick.txt 'base: lib.absent' 'no test is named lib.absent'
catches tests/slow.txt 'sim.*.absent' 'no test is named sim.*.absent'
catches rtl/unseen/new.sv 'module unseen;' 'no quick test touches rtl/unseen'
