#!/bin/bash
# Measures what docs/performance.md reports.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

if [[ ${1-} == -* ]]; then
    cat <<'END'
Usage: tools/benchmark.sh [NAME[:N]=/PATH...]

Installs what is missing, builds in build/ and compares the provider with Debian's CIRCL and with
any shared libraries that you name (see build/ffm2_compare --help), and so too the library's batches
on the vector paths. It then times two threads, the openssl command and the simulator, and draws
build/performance.svg. Run it on an idle machine.
END
    [[ $1 =~ ^(-h|--help)$ ]] && exit || exit 2
fi

install_for_product g++ make verilator hyperfine python3 golang-go golang-github-cloudflare-circl-dev
configure default build -DFFM2_SIM=ON
build build ffm2_compare ffm2_handshakes ffm2_sim_module
GOPATH=/usr/share/gocode GO111MODULE=off GOFLAGS='' GOCACHE=$PWD/build/go-cache \
    go build -buildmode=c-shared -o build/circl.so tools/benchmark/circl.go
circl=CIRCL=build/circl.so

grep -m 1 'model name' /proc/cpuinfo || uname -m
mapfile -t paths < <(sed -n 's/^ *X(\([A-Za-z0-9_]*\),.*/\1/p' soft_backend/cpu.h | tac)
batches=()
for path in "${paths[@]}"; do
    [[ ! $path =~ ^(ifma|fma|fma256)$ ]] || batches+=("$path:8")
done
build/ffm2_compare --runs 100 "${batches[@]}" "${paths[@]}" "$@" $circl | tee build/performance.md
python3 -X utf8 tools/benchmark/chart.py build/performance.md > build/performance.svg
build/ffm2_compare --set SIKEp751 --runs 300 --threads 2 auto
build/ffm2_compare --set SIKEp751 --runs 3 sim

echo
build/ffm2_handshakes

echo
hyperfine --shell=none --warmup 20 --runs 500 --style basic \
    'openssl genpkey -algorithm X25519' \
    'openssl genpkey -provider-path build -provider ffm2 -provider default -algorithm SIKEp751' \
    'openssl genpkey -provider-path build -provider ffm2 -algorithm SIKEp751'
