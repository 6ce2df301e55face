# shellcheck shell=bash
# Each test works in a new folder, with a space in its name, that holds the examples and the cores
# here. Its arguments are the folder in which to build, and a build whose libraries that may reuse.
set -euo pipefail
here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
tools=$here/../../tools
build=${1-}
export FFM2_OUTER_BUILD=${2-}
work=$(mktemp -d -t 'a core.XXXXXX')
trap 'rm -rf "$work"' EXIT
cp "$here"/../../rtl/example/* "$here"/*.sv "$here"/*.vhd "$work"
cd "$work"

# shellcheck disable=SC2034 # the tests use it
montgomery=(--montgomery 2^448 --below-2p --tie n_prime=NegativeInverse)

fail() {
    echo "FAILED at line ${BASH_LINENO[-2]}: $*"
    exit 1
}

# exits STATUS COMMAND...: keeps what it prints in `output`, and in `words` with single spaces.
exits() {
    local status=0

    "${@:2}" > output 2>&1 || status=$?
    cat output
    tr -s ' \n' ' ' < output > words
    [ $status = "$1" ] || fail "status $status, not $1, from: ${*:2}"
}

# try STATUS ARGUMENT...
try() {
    exits "$1" "$tools/try-core.sh" --build "$build" "${@:2}"
}

# says WORDS...: each is in the last output, however its lines were broken.
says() {
    local text

    for text; do
        grep -q -F -e "$text" words || fail "it does not say: $text"
    done
}
