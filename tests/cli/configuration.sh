#!/bin/bash
# Usage: configuration.sh FFM2 PROVIDER
# info says what openssl.cnf makes of the provider.
provider=$(realpath "$2")
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"
export OPENSSL_CONF=$work/openssl.cnf

# configure NAME LINE...: the section of a provider with that name.
configure() {
    printf '%s\n' "openssl_conf = init" "core = paper" "[init]" "providers = list" "[list]" \
        "default = plain" "$1 = ours" "[plain]" "activate = 1" "[ours]" "${@:2}" > openssl.cnf
}

# adds TEXT [OPTION]...: what info prints after the settings in force.
adds() {
    exits 0 info "${@:2}"
    [ "$(sed '1,/^Settings in force/d' stdout | sed '1,/^$/d')" = "$1" ] || fail "expected: $1"
}

heading="The provider gets other settings from $OPENSSL_CONF:"
for name in ffm2 sike; do
    configure $name "module = $provider" "activate = 1" "stats = On" "verify = TRUE" "fallback = no"
    adds "$heading"$'\n  fallback    no\n  stats       yes'
done
adds "$heading"$'\n  verify      yes' --stats yes --fallback no --verify no
FFM2_STATS=no FFM2_FALLBACK=yes adds ""

configure ffm2 "backend = simm"
FFM2_BACKEND=soft exits 0 info
holds stdout "$heading"
holds stdout '"simm"'

configure other "stats = yes"
adds ""
configure ffm2 "module = $work/ffm2.so" "activate = 1"
adds "$OPENSSL_CONF names the provider, but OpenSSL has not loaded it from $work/ffm2.so."
configure ffm2 "stats yes"
adds "OpenSSL cannot read line 11 of $OPENSSL_CONF."
rm openssl.cnf
adds ""
