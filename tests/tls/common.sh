# shellcheck shell=bash
# shellcheck source=tests/provider/common.sh
. "$(dirname "$0")/../provider/common.sh"

make_certificate certificate -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1

# Looks at the server's own sockets, because another program may have taken the port.
is_listening() {
    local inode

    inode=$(awk -v end="$(printf ':%04X' "$port")" '$2 ~ end "$" && $4 == "0A" { print $10 }' /proc/net/tcp)
    [[ -n $inode && $(readlink "/proc/$server/fd/"* 2> /dev/null) == *"socket:[$inode]"* ]]
}

is_running() {
    kill -0 "$server" 2> /dev/null
}

has_settled() {
    is_listening || ! is_running
}

# start COMMAND...: runs a server that takes its port from $port, and leaves its id in $server.
start() {
    for _ in 1 2 3 4 5; do
        port=$((20000 + RANDOM % 12000))
        "$@" > server.log 2>&1 &
        server=$!
        eventually has_settled
        # A second is_listening could miss it: /proc/net/tcp skips lines as sockets come and go.
        if is_running; then
            started+=("$server")
            return
        fi
    done
    fail "the server does not start: $(cat server.log)"
}
