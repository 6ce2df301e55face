# shellcheck shell=bash
# Each test of the command gets its path as $1, and works in a new folder that holds the samples.
set -euo pipefail
unset "${!FFM2_@}"
export LC_ALL=C
# A sanitizer's report must not pass for the command's own status 1.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

ffm2=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$(dirname "${BASH_SOURCE[0]}")"/samples/* "$work"
cd "$work"

fail() {
    echo "FAILED at line ${BASH_LINENO[-2]}: $*"
    tail -n 20 stdout stderr 2> /dev/null | cut -c 1-300
    exit 1
}

# exits STATUS ARGUMENT...: runs the command, and keeps what it prints in stdout and stderr.
exits() {
    local status=0

    "$ffm2" "${@:2}" > stdout 2> stderr || status=$?
    [ $status = "$1" ] || fail "status $status, not $1, from: ffm2 ${*:2}"
}

# holds FILE WORDS
holds() {
    grep -q -a -F -e "$2" "$1" || fail "$1 does not hold: $2"
}

# prints TEXT ARGUMENT...: the command succeeds, and prints exactly that and nothing on stderr.
prints() {
    exits 0 "${@:2}"
    [[ $(< stdout) == "$1" && ! -s stderr ]] || fail "expected \"$1\" from: ffm2 ${*:2}"
}

# refuses WORDS ARGUMENT...: the command fails, says WORDS and prints no result.
refuses() {
    exits 1 "${@:2}"
    holds stderr "$1"
    [ ! -s stdout ] || fail "output in spite of the failure"
}

# misused WORDS ARGUMENT...
misused() {
    exits 2 "${@:2}"
    holds stderr "$1"
}

same() {
    cmp "$1" "$2" || fail "$1 and $2 differ"
}

# field NAME [FILE]: its value in the first vector. The sample keys belong to that of vectors.rsp.
field() {
    sed -n "s/^$1 = \([0-9A-F]*\).*/\1/p;T;q" "${2:-vectors.rsp}"
}

# times_each_operation SET
times_each_operation() {
    exits 0 speed -a "$1" --seconds 0 --stats yes
    [ "$(awk -v set="$1" '$1 == set && $4 > 0 { printf "%s ", $2 }' stdout)" = \
        "keygen encaps decaps fp_mul keygen_x32 encaps_x32 decaps_x32 " ] || fail "a row is missing"
    holds stderr "ffm2: op=decaps alg=$1 backend=soft link_bytes=0"
    [ "$(awk 'NR > 1 { print length }' stdout | sort -u | wc -l)" = 1 ] || fail "ragged columns"
}

# encrypt PROVIDER SOURCE: writes key.pem as the openssl command encrypts it with -passout SOURCE.
encrypt() {
    openssl pkey -provider-path "$(dirname "$1")" -provider ffm2 -provider default -in key.pem \
        -aes256 -passout "$2" || fail "openssl cannot encrypt the key"
}

on_terminal() {
    SHELL=/bin/bash script --quiet --return --command "exec $(printf '%q ' "$ffm2" "$@")" \
        /dev/null > stdout || fail "ffm2 $* failed on a terminal"
}

# answering TEXT ARGUMENT...: the answer waits for the prompt, before which a terminal may discard
# input.
answering() {
    rm -f stdout
    on_terminal "${@:2}" < <(
        until grep -q -s "Passphrase" stdout || [ ! -d "$work" ]; do
            sleep 0.05
        done
        echo "$1"
    )
}
