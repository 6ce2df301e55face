#!/bin/bash
# Usage: nginx.sh BUILD
# Stock nginx and curl, given only OPENSSL_CONF: 2,000 handshakes from 8 clients, with a reload.
PATH=$PATH:/usr/sbin
# shellcheck source=tests/tls/common.sh
. "$(dirname "$0")/common.sh"
need nginx
need curl
export OPENSSL_CONF=$build/tls/openssl.cnf
clients=8
expected="TLSv1.3 0x2f22"

serve_nginx() {
    sed "s/:8443/:$port/" "$build/tls/nginx.conf" > nginx.conf
    exec nginx -p "$PWD" -c nginx.conf
}

# fetch COUNT [OPTION...]: each request is a new connection with a full handshake.
fetch() {
    curl -q --silent --show-error --noproxy '*' --max-time 60 --cacert certificate.pem \
        --capath . --no-sessionid --header 'Connection: close' "${@:2}" \
        "https://127.0.0.1:$port/[1-$1]"
}

# load COUNT: that many handshakes, shared among the clients.
load() {
    local client running=()

    for client in $(seq $clients); do
        fetch $(($1 / clients)) --no-buffer >> "answers-$client" &
        running+=($!)
    done
    for client in "${running[@]}"; do
        wait "$client" || fail "a client failed: $(cat server.log)"
    done
}

workers() {
    grep -l -s -x "PPid:[[:space:]]*$server" /proc/[0-9]*/status | sort || true
}

has_two_workers_other_than() {
    [ "$(workers | wc -l)" = 2 ] && ! workers | grep -F -x "$1" > /dev/null
}

has_answered() {
    [ "$(cat answers-* | wc -l)" -ge "$1" ]
}

# The KiB that the two workers have allocated or written.
memory() {
    workers | xargs cat | awk '/^RssAnon/ { sum += $2 } END { print sum }'
}

# The margin is for a worker that meets more connections at once than it did while warming up.
# Leaking one key share a handshake would take 800 KiB.
expect_steady_memory() {
    local before after

    before=$(memory)
    load "$1"
    after=$(memory)
    echo "Workers' memory over $1 handshakes: $before KiB, then $after KiB"
    [ $((after - before)) -le 400 ] || fail "memory grew"
}

start serve_nginx
eventually has_two_workers_other_than none
first_workers=$(workers)
[ "$(fetch 1)" = "$expected" ] || fail "another group: $(fetch 1)"
[ "$(OPENSSL_CONF=/dev/null fetch 1)" = "TLSv1.3 X25519" ] || fail "no ordinary TLS 1.3"
[ "$(fetch 1 --tls-max 1.2)" = "TLSv1.2 X25519" ] || fail "no ordinary TLS 1.2"

load 200
load 400 &
loading=$!
eventually has_answered 240
kill -HUP "$server"
wait $loading
eventually has_two_workers_other_than "$first_workers"
load 200
expect_steady_memory 1200

good=$(cat answers-* | grep -c -x "$expected")
echo "$good handshakes on p521_sikep751"
[ "$good" = 2000 ] || fail "$(sort answers-* | uniq -c)"
[ ! -s server.log ] || fail "nginx complained: $(cat server.log)"
