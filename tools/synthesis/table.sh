#!/bin/bash
# Prints the tables of docs/hardware-speed.md: cycles from simulation, and sizes and clocks from
# tools/route.sh.
# shellcheck source=tools/common.sh
caller=$PWD
. "$(dirname "$0")/../common.sh"

usage() {
    cat <<'END'
Usage: tools/synthesis/table.sh [-B BUILD_FOLDER] [-c] [PRIME]...

Prints the size and speed of each core for these primes (default: p434 p751), routed on an
xc7a200t, beside Table I of Jeon and Jeon's paper. For SIKE's primes it also prints those of the
whole AXI block around the fast core, beside other SIKE hardware, unless -c asks for the cores
alone.

Each design takes from five minutes to an hour, and up to 5 GB. Results are kept in
build-route/ until the RTL changes.
END
}

folder=build blocks=yes
while getopts B:ch option; do
    case $option in
    B) folder=$(cd "$caller" && realpath -m "$OPTARG") ;;
    c) blocks=no ;;
    h) usage && exit ;;
    *) usage >&2 && exit 2 ;;
    esac
done
shift $((OPTIND - 1))
[ $# -gt 0 ] || set -- p434 p751
for tool in cmake verilator python3; do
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
cmake --build "$folder" -j "$jobs" --target core_cycles test_driver_images >&2

designs=()
for prime; do
    designs+=(core.{paper,fast}."$prime")
    [[ $blocks$prime != yesp@(434|503|610|751) ]] || designs+=("axi.fast.$prime")
done

# Every figure as a line "design name value".
mkdir -p build-route
for design in "${designs[@]}"; do
    IFS=. read -r top core prime <<<"$design"
    options=(--core "$core" --prime "$prime")
    [ "$top" = core ] || options+=(--axi)
    {
        tools/route.sh "${options[@]}" | sed -n '$s/\(.*\) MHz/mhz \1/p'
        cat "build-route/$design/synthesis"
        if [ "$top" = core ]; then
            "$folder/tests/core/core_cycles" "$core.$prime"
        else
            "$folder/tests/driver/test_driver_images" "SIKE$prime" fast 2>&1 |
                sed -n -E 's/^([a-z]+): [0-9]+ products, ([0-9]+) cycles.*/\1 \2/p' | grep . ||
                fail "the simulator counted no cycles for $design"
        fi
    } | sed "s/^/$design /"
done >build-route/figures
python3 -X utf8 tools/synthesis/table.py build-route/figures
