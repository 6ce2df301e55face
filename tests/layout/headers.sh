#!/bin/bash
# headers.sh COMPILER FLAG...: each C header compiles alone, and all compile together. So no name
# means two things.
# shellcheck source=tests/layout/common.sh
. "$(dirname "$0")/common.sh"

# The vector paths pass vectors by value, and are built with the flags that allow it.
compile=("$1" -I. -Iinclude "${@:2}" -std=c11 -D_GNU_SOURCE -fsyntax-only -Werror -Wno-psabi -x c -)
mapfile -t headers < <(find ./* -path ./tests -prune -o -name '*.h' -print | cut -c 3- | sort)

if [[ $("$1" -dumpmachine) != x86_64* ]]; then
    echo "Skipped on this architecture: the headers that include immintrin.h."
    mapfile -t headers < <(grep -L immintrin.h "${headers[@]}")
fi

check() {
    printf '#include "%s"\n' "${headers[@]}" | "${compile[@]}"
}

for header in "${headers[@]}"; do
    echo "#include \"$header\"" | "${compile[@]}" || fail "$header does not compile alone"
done
check
echo "${#headers[@]} headers compile, alone and together."

catches provider/curve.h 'enum { FFM2_MAX_SIKE_SCALAR_BYTES = 66 };' FFM2_MAX_SIKE_SCALAR_BYTES
catches provider/key.h 'struct ffm2_operation { int key; };' ffm2_operation
catches cli/key.h '#define FFM2_WARNING "another"' FFM2_WARNING
