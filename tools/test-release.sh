#!/bin/bash
# Pairs this checkout's host and virtual board with those of the last release.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

release=58c0cdf
folder=$PWD/build-release-$release

usage() {
    cat <<END
Usage: tools/test-release.sh

Builds the command in build/, and that of the last release in ${folder##*/}/. On both links,
each host must get SIKEp434's first official vector from the other's virtual board, and the two
hosts must be able to take turns on the current board, which keeps its programs meanwhile.

If the clone lacks the release's commit, $release, the exit status is 77.
END
}

case ${1-} in
-h | --help) usage && exit ;;
?*) usage >&2 && exit 2 ;;
esac

if ! git cat-file -e "$release^{commit}" 2> /dev/null; then
    echo "Skipped: this clone lacks the last release, commit $release. Try: git fetch --unshallow"
    exit 77
fi

# Of the release's eight models only one is built: SIKEp434 on the fast core.
build_release() {
    if [ ! -d "$folder/source" ]; then
        rm -rf "$folder"
        mkdir -p "$folder/draft"
        git archive $release | tar -x -C "$folder/draft"
        # shellcheck disable=SC2016 # the variable is CMake's
        sed -i -e 's/^foreach(prime p434 .*/foreach(prime p434)/' -e 's/ ffm2_paper_${prime})$/)/' \
            "$folder/draft/sim_backend/CMakeLists.txt"
        mv "$folder/draft" "$folder/source"
    fi
    cmake -S "$folder/source" -B "$folder" -G Ninja --log-level=WARNING \
        -DFFM2_SIM=ON -DFFM2_TESTS=OFF
    build "$folder" ffm2_command ffm2_sim_module
}

install_for_tests git
build_release
configure tests build
build build ffm2_command ffm2_sim_module

declare -A ffm2=([released]=$folder/ffm2 [current]=$PWD/build/ffm2)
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

# start_board released|current: a new one, at $device.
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

# run_host released|current SIZE SIZE SIZE: the traffic of each operation is `much`, as streaming
# or loading the programs takes, or `little`, as running stored ones does.
run_host() {
    local sizes=("${@:2}") traffic k

    "${ffm2[$1]}" kat --check "$vectors" --count 1 --backend fpga --device "$device" \
        --fallback no --verify no --timeout_ms 60000 --stats yes > "$work/host.log" 2>&1 ||
        fail "the $1 host failed: $(< "$work/host.log")"
    mapfile -t traffic < <(sed -n 's/^ffm2: op=.* backend=fpga .* link_bytes=//p' "$work/host.log")
    [ ${#traffic[@]} = 3 ] || fail "not three operations on the board: $(< "$work/host.log")"
    echo "  The $1 host has the official answers, in ${traffic[*]} bytes"
    for k in 0 1 2; do
        case ${sizes[k]} in
        much) ((traffic[k] > 100 * 1024)) ;;
        little) ((traffic[k] <= 8 * 1024)) ;;
        esac || fail "operation $((k + 1)) of the $1 host should have moved ${sizes[k]}"
    done
}

for device in {serial,mmio}:"$work/board"; do
    start_board released
    run_host current much much much

    start_board current
    run_host released much much much
    # The load must show in the traffic here, or a second one below would go unseen.
    run_host current much little little
    run_host released much much much
    run_host current little little little
done
echo "Compatible with $release in both directions."
