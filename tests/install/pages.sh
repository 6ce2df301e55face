#!/bin/bash
# Usage: pages.sh PREFIX soft|sim
# The installed configurations run as they are, and the pages name installed files where they can.
# shellcheck source=tests/install/common.sh
. "$(dirname "$0")/common.sh"

pages=$1/share/doc/ffm2

! grep -r -n -E '@[A-Z][A-Z0-9]*_[A-Z0-9_]*@' "$pages" "$1"/share/man/man?/*ffm2* ||
    fail "a placeholder is left"
! grep -r -n -E --exclude=CONTRIBUTING.md --exclude=install.md \
    -e 'build/(ffm2([^_]|$)|tls|demo)' -e '-provider-path build($|[^-])' "$pages" ||
    fail "a page names the build folder for what is installed"
says '^ffm2 selftest' cat "$pages/docs/command.md"
says 'need a checkout' head -n 3 "$pages/docs/testing.md"

# OpenSSL passes over a provider that it cannot load, so only the stats show which group was used.
handshake() {
    local server

    export OPENSSL_CONF=$PWD/tls/$1 FFM2_STATS=yes
    : > server.log
    timeout 300 openssl s_server -accept 127.0.0.1:0 -naccept 1 -www -cert certificate.pem \
        -key certificate.key >> server.log 2>&1 &
    server=$!
    until grep -q '^ACCEPT' server.log; do
        kill -0 $server 2> /dev/null || fail "s_server did not start: $(< server.log)"
        sleep 0.05
    done
    says "op=decaps $2" openssl s_client -connect "$(sed -n 's/^ACCEPT //p' server.log)" \
        -CAfile certificate.pem -verify_return_error < /dev/null
    wait $server
}

cp -r "$pages/docs/tls" tls
openssl req -x509 -newkey ec -pkeyopt group:P-256 -noenc -subj /CN=localhost \
    -keyout certificate.key -out certificate.pem 2> /dev/null
handshake openssl.cnf 'alg=SIKEp751 backend=soft'
[ "$2" = soft ] || handshake sim.cnf 'alg=SIKEp434 backend=sim'
echo "The installed configurations work"
