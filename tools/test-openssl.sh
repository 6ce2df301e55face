#!/bin/bash
# Runs the provider's and the TLS tests against an OpenSSL that is not the system's.
start=$PWD
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

usage() {
    cat <<'END'
Usage: tools/test-openssl.sh PREFIX|VERSION [CTEST OPTION...]

Builds without the simulator in build-openssl-VERSION/, against the OpenSSL that is installed under
PREFIX. Then runs tools/demo.sh, the provider's tests and the TLS tests with it.

A VERSION, such as 4.0, is first installed from conda-forge in build-conda/. That needs micromamba;
without it, the exit status is 77.
END
}

case ${1-} in
-h | --help) usage && exit ;;
"" | -*) usage >&2 && exit 2 ;;
esac

if [[ $1 =~ ^[0-9][0-9.]*$ && ! -d $start/$1 ]]; then
    if ! command -v micromamba > /dev/null; then
        echo "Skipped: fetching OpenSSL $1 needs micromamba. Give the prefix of one that you have."
        exit 77
    fi
    prefix=$PWD/build-conda/openssl-$1
    [ -x "$prefix/bin/openssl" ] ||
        micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge "openssl=$1"
else
    prefix=$(cd "$start" && realpath -- "$1")
fi
shift

folder=$(folder_for_openssl "$prefix")
install_for_product check curl time valgrind
unpack_servers
configure_for_openssl openssl "$folder" "$prefix" "-DFFM2_WERROR=${CI:-OFF}"
build "$folder" tests/formats/all tests/provider/all tests/tls/all ffm2_command ffm2_handshakes \
    ffm2_test_small_stack

# Only its openssl, so that the prefix's other programs do not take the place of the system's.
mkdir -p "$folder/bin"
ln -sf "$prefix/bin/openssl" "$folder/bin/openssl"
PATH=$PWD/$folder/bin:$PATH
tools/demo.sh
ctest --test-dir "$folder" "${ctest_options[@]}" --label-regex '^(formats|provider|tls)$' "$@"
