#!/bin/bash
# Usage: servers.sh BUILD CASE
# Stock programs with small stacks or no files, on their default settings but for the group.
PATH=$PATH:/usr/sbin
# shellcheck source=tests/tls/common.sh
. "$(dirname "$0")/common.sh"
export OPENSSL_CONF=$build/tls/openssl.cnf
group=p521_sikep751
cat certificate.pem certificate.key > both.pem

# serve_stunnel, serve_haproxy, serve_openssl: each answers "isogeny" on $port.
serve_stunnel() {
    # It takes the whole request, because closing a socket with unread data resets it.
    echo 'read -r _; read -r _; echo isogeny; sleep 1' > answer.sh
    cat > stunnel.conf <<END
foreground = yes
syslog = no
[sike]
accept = 127.0.0.1:$port
cert = $PWD/both.pem
curves = $group:P-256
exec = /bin/sh
execArgs = sh $PWD/answer.sh
END
    exec stunnel4 stunnel.conf
}

# The arguments are lines for the global section.
serve_haproxy() {
    cat > haproxy.cfg <<END
global
$(printf '    %s\n' "$@")
frontend sike
    mode http
    timeout client 5m
    bind 127.0.0.1:$port ssl crt both.pem
    http-request return status 200 content-type text/plain string isogeny
END
    exec "${launcher[@]}" haproxy -db -f haproxy.cfg
}

serve_openssl() {
    exec openssl s_server -async -accept "127.0.0.1:$port" -cert both.pem -HTTP
}

# connect COUNT [OPTION...]: the client offers no other group.
connect() {
    for _ in $(seq "$1"); do
        printf 'GET /answer HTTP/1.0\r\n\r\n' |
            OPENSSL_CONF=$build/tls/openssl.cnf openssl s_client -connect "127.0.0.1:$port" \
                -groups $group -CAfile certificate.pem -verify_return_error -ign_eof "${@:2}" \
                > client.log 2>&1 || true
        grep -a -q isogeny client.log || fail "no answer: $(cat client.log server.log)"
        contains client.log "New, TLSv1.3"
    done
    is_running || fail "the server died: $(cat server.log)"
}

# Only root can chroot, but anyone can be root in a namespace of their own.
start_jailed_haproxy() {
    local user=("user nobody")

    mkdir jail
    if [ "$(id -u)" != 0 ]; then
        launcher=(unshare --map-root-user) user=()
        "${launcher[@]}" true || skip "chroot needs root or a user namespace"
    fi
    start serve_haproxy "chroot $PWD/jail" "${user[@]}"
}

expect_jail() {
    [ "$(readlink "/proc/$server/root")" = "$(realpath jail)" ] || fail "the server is not in its jail"
}

launcher=()
[[ $2 != haproxy* ]] || need haproxy
case $2 in
stunnel)
    need stunnel4
    start serve_stunnel
    connect 3
    ;;
haproxy)
    start serve_haproxy
    connect 3
    ;;
haproxy_async)
    start serve_haproxy ssl-mode-async
    connect 3
    ;;
haproxy_chroot)
    FFM2_STATS=yes FFM2_LOG=$PWD/outside.log start_jailed_haproxy
    connect 3
    expect_jail
    [ "$(grep -c op=encaps outside.log)" = 3 ] || fail "not logged: $(cat outside.log)"
    ;;
haproxy_chroot_sim)
    export OPENSSL_CONF=$build/tls/sim.cnf
    group=x25519_sikep434
    # Without a timer, haproxy goes on without its watchdog, which allows about two seconds.
    ulimit -i 0
    start_jailed_haproxy
    connect 1
    expect_jail
    grep "op=encaps .* backend=sim" server.log || fail "not simulated: $(cat server.log)"
    ;;
openssl_async)
    echo isogeny > answer
    start serve_openssl
    connect 3 -async
    ;;
speed_async)
    ! openssl_is_before 2 || skip "speed has KEMs from OpenSSL 3.2"
    openssl speed -async_jobs 2 -seconds 1 SIKEp751 > listing
    grep -E 'SIKEp751( +[0-9.]+s){3}( +[1-9][0-9.]*){3}' listing || fail "$(cat listing)"
    ;;
*) fail "no such case: $2" ;;
esac
