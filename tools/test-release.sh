#!/bin/bash
# Pairs this checkout's host and virtual board with those of the releases.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

# The last release, and the first, whose board has no runner and whose host sends every command.
last=f43ed27
first=58c0cdf

usage() {
    cat <<END
Usage: tools/test-release.sh

Builds the command in build/, and those of the releases $last and $first in
build-release-COMMIT/. On both links, the current host and each released one must get SIKEp434's
first official vector from the other's virtual board. They must also be able to take turns on the
current board, and load their programs only when it does not hold them.

If the clone lacks a release's commit, the exit status is 77.
END
}

case ${1-} in
-h | --help) usage && exit ;;
?*) usage >&2 && exit 2 ;;
esac

for release in $last $first; do
    if ! git cat-file -e "$release^{commit}" 2> /dev/null; then
        echo "Skipped: this clone lacks a release, commit $release. Try: git fetch --unshallow"
        exit 77
    fi
done

# build_release COMMIT EDIT...: sed's edits leave it one model, SIKEp434 on the fast core.
build_release() {
    local folder=$PWD/build-release-$1

    if [ ! -d "$folder/source" ]; then
        rm -rf "$folder"
        mkdir -p "$folder/draft"
        git archive "$1" | tar -x -C "$folder/draft"
        sed -i "${@:2}" "$folder/draft/sim_backend/CMakeLists.txt"
        mv "$folder/draft" "$folder/source"
    fi
    cmake -S "$folder/source" -B "$folder" -G Ninja --log-level=WARNING \
        -DFFM2_SIM=ON -DFFM2_TESTS=OFF
    build "$folder" ffm2_command ffm2_sim_module
    ffm2[$1]=$folder/ffm2
}

declare -A ffm2=([current]=$PWD/build/ffm2)
install_for_tests git
build_release $last -e 's/^foreach(prime IN .*/foreach(prime p434)/' \
    -e 's/foreach(core paper wide)/foreach(core)/'
# shellcheck disable=SC2016 # the variable is CMake's
build_release $first -e 's/^foreach(prime p434 .*/foreach(prime p434)/' \
    -e 's/ ffm2_paper_${prime})$/)/'
configure tests build
build build ffm2_command ffm2_sim_module

vectors=$PWD/tests/cli/samples/vectors.rsp
work=$(mktemp -d)
board=
unset "${!FFM2_@}"

stop_board() {
    if [ -n "$board" ]; then
        kill "$board" 2> /dev/null || true
        wait "$board" || true
        board=
    fi
}
trap 'stop_board; rm -rf "$work"' EXIT

# start_board COMMIT|current: a new one, at $device.
start_board() {
    stop_board
    echo "The $1 board on ${device%%:*}"
    : > "$work/board.log"
    "${ffm2[$1]}" board "$device" --algorithm SIKEp434 >> "$work/board.log" 2>&1 &
    board=$!
    until grep -q Serving "$work/board.log"; do
        kill -0 $board 2> /dev/null || fail "the $1 board did not start: $(< "$work/board.log")"
        sleep 0.05
    done
}

# run_host COMMIT|current PATTERN: sets $sizes to the traffic of the three operations, which must
# match. Each is `much`, as streaming or loading the programs takes, `little`, as running stored ones
# does, or else `some`.
run_host() {
    local traffic

    "${ffm2[$1]}" kat --check "$vectors" --count 1 --backend fpga --device "$device" \
        --fallback no --verify no --timeout_ms 60000 --stats yes > "$work/host.log" 2>&1 ||
        fail "the $1 host failed: $(< "$work/host.log")"
    mapfile -t traffic < <(sed -n 's/^ffm2: op=.* backend=fpga .* link_bytes=//p' "$work/host.log")
    [ ${#traffic[@]} = 3 ] || fail "not three operations on the board: $(< "$work/host.log")"
    echo "  The $1 host has the official answers, in ${traffic[*]} bytes"
    sizes=$(printf '%s\n' "${traffic[@]}" |
        awk '{ print ($1 > 100 * 1024 ? "much" : $1 <= 8 * 1024 ? "little" : "some") }' | xargs)
    [[ $sizes =~ ^$2$ ]] || fail "the $1 host should have moved $2, not $sizes"
}

streams="much much much" loads="much little little" runs="little little little"
# Of the last release's images, only the smallest fits today's memory.
loads_less="some little little"
for device in {serial,mmio}:"$work/board"; do
    start_board $first
    run_host current "$streams"

    start_board $last
    run_host current "$loads"

    start_board current
    run_host $last "$loads_less"
    run_host current "$loads"
    run_host $first "$streams"
    run_host current "$runs"
    run_host $last "$loads_less"
done
echo "Compatible with $last and $first in both directions."
