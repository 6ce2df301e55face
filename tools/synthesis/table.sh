#!/bin/bash
# Prints the tables of docs/hardware-speed.md: cycles from simulation, and sizes and longest paths
# from Yosys.
# shellcheck source=tools/common.sh
caller=$PWD
. "$(dirname "$0")/../common.sh"

usage() {
    cat <<'END'
Usage: tools/synthesis/table.sh [-B BUILD_FOLDER] [-c] [PRIME]...

Prints the size and speed of each core for these primes (default: p751 p771), beside Table I of
Jeon and Jeon's paper. With p751 it also prints those of the whole AXI block, beside other SIKE
hardware, unless -c asks for the cores alone. Times are cell delays before routing.

A core takes about five minutes, and the wide block fifteen and 4 GB. Results are kept in the
build folder until the RTL changes.
END
}

folder=build blocks=(paper fast wide)
while getopts B:ch option; do
    case $option in
    B) folder=$(cd "$caller" && realpath -m "$OPTARG") ;;
    c) blocks=() ;;
    h) usage && exit ;;
    *) usage >&2 && exit 2 ;;
    esac
done
shift $((OPTIND - 1))
[ $# -gt 0 ] || set -- p751 p771
[[ " $* " == *" p751 "* ]] || blocks=()
for tool in cmake verilator yosys; do
    command -v $tool >/dev/null || fail "$tool is not installed"
done

cmake -S . -B "$folder" -DFFM2_SIM=ON -DFFM2_TESTS=ON >&2
folder=$(cd "$folder" && pwd)
primes=$(cd "$folder/rtl" && printf '%s\n' p[0-9]*)
for prime; do
    if ! grep -q -F -x -e "$prime" <<<"$primes"; then
        echo "${0##*/}: unknown prime $prime; valid primes: $(xargs <<<"$primes")" >&2
        exit 2
    fi
done
cmake --build "$folder" -j "$jobs" --target core_cycles ffm2_command ffm2_sim_module >&2

declare -A number=([paper]=0 [fast]=1 [wide]=4)
designs=()
for prime; do
    designs+=(core.{paper,fast}."$prime")
done
for core in "${blocks[@]}"; do
    designs+=("axi.$core.p751")
done

# The largest goes first, so that the others fill the time beside it.
printf '%s\n' "${designs[@]}" | tac | while IFS=. read -r top core prime; do
    printf '%s\0' -t "ffm2_$top" "$folder/synthesis/$top.$core.$prime" \
        "$folder/rtl/$prime/ffm2_prime_pkg.sv" "ffm2_$top" "Core=${number[$core]}"
done | xargs -0 -n 6 -P "$jobs" tools/synthesis/synthesize.sh

# Every figure as a line "design name value".
for design in "${designs[@]}"; do
    IFS=. read -r top core prime <<<"$design"
    {
        cat "$folder/synthesis/$design/synthesis"
        if [ "$top" = core ]; then
            "$folder/tests/core/core_cycles" "$core.$prime"
        else
            "$folder/ffm2" kat --count 1 --algorithm "SIKE$prime" --backend sim --core "$core" \
                --fallback no --verify no --stats yes 2>&1 >/dev/null |
                sed -n -E 's/^ffm2: op=([a-z]+) .* cycles=([0-9]+).*/\1 \2/p' | grep . ||
                fail "the simulator counted no cycles for $design"
        fi
    } | sed "s/^/$design /"
done >"$folder/synthesis/figures"
awk -f tools/synthesis/table.awk "$folder/synthesis/figures"
