#!/bin/bash
# control_flow_marks.sh IS_X86_64 ARCHIVE [IS_AARCH64]: a module keeps its marks for IBT and shadow
# stacks, or for BTI and PAC, only if every object has them, and the flags that a user gives the C
# compiler do not reach assembly.
set -euo pipefail
archive=$2

if [ "$1" = 1 ]; then
    marks='IBT, SHSTK' landings=endbr64
elif [ "${3:-}" = 1 ]; then
    marks='BTI, PAC' landings='bti|paciasp'
else
    echo "Skipped: only builds for x86-64 and AArch64 have assembly."
    exit 77
fi
object=$(mktemp)
trap 'rm "$object"' EXIT

fail() {
    echo "$1"
    exit 1
}

members=$(ar t "$archive" | grep -i '\.s\.o$') || fail "$archive holds no assembly."
for member in $members; do
    ar p "$archive" "$member" > "$object"
    [[ $(readelf --notes "$object") == *"$marks"* ]] || fail "$member lacks the marks."
    # The mark promises that every function can be called through a pointer.
    first=$(objdump -d --no-show-raw-insn "$object" | awk '/>:$/ { getline; print $2 }' | sort -u)
    ! grep -q -v -x -E "$landings" <<< "$first" || fail "Functions of $member start with: $first"
    echo "$member is marked, and its functions start with $landings."
done
