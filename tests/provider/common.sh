# shellcheck shell=bash
# Sourced by the scripts that drive stock programs. Their first argument is the build folder.
set -euo pipefail
build=$(realpath "$1")
scratch=$(mktemp -d)
started=()

finish() {
    [ ${#started[@]} = 0 ] || kill "${started[@]}" 2> /dev/null || true
    wait
    rm -rf "$scratch"
}
trap finish EXIT
cd "$scratch"

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

skip() {
    echo "skipped: $*"
    exit 77
}

need() {
    command -v "$1" > /dev/null || skip "$1 is not installed"
}

# openssl_is_before MINOR: whether the command is older than OpenSSL 3.MINOR.
openssl_is_before() {
    [[ $(openssl version) =~ ^OpenSSL\ 3\.([0-9]+)\. ]] && [ "${BASH_REMATCH[1]}" -lt "$1" ]
}

# make_certificate NAME OPTION...: a P-256 key in NAME.key, and its own certificate in NAME.pem.
make_certificate() {
    openssl req -x509 -newkey ec -pkeyopt group:P-256 -noenc -keyout "$1.key" -out "$1.pem" \
        "${@:2}" 2> /dev/null
}

# contains FILE TEXT
contains() {
    grep -a -q -F -- "$2" "$1" || fail "$1 lacks \"$2\":"$'\n'"$(cat "$1")"
}

# refused CAUSE COMMAND...: it exits with 1, names the cause and prints no result.
refused() {
    local status=0

    "${@:2}" > output 2> errors < /dev/null || status=$?
    [ $status = 1 ] || fail "exit status $status from ${*:2}"
    [ ! -s output ] || fail "output from ${*:2}"
    contains errors "$1"
}

# eventually COMMAND...: waits up to a minute for it to succeed.
eventually() {
    local deadline=$((SECONDS + 60))

    until "$@"; do
        [ $SECONDS -lt $deadline ] || fail "gave up waiting for: $*"
        sleep 0.05
    done
}

# The provider comes first in some commands and last in others, as it does when people type them.
# shellcheck disable=SC2034
use_providers() {
    local name

    providers=(-provider-path "$build")
    for name; do
        providers+=(-provider "$name")
    done
}

ossl() {
    openssl "$1" "${providers[@]}" "${@:2}"
}

need openssl
