# shellcheck shell=bash disable=SC2034 # the tests use what this sets
# Builds the peer that $1 names, in a new folder; $2 is our build. `sets` are the peer's sets of SIKE,
# and the command `peer` reads one request a line:
#   keygen SET KEY PUBLIC    encap SET PUBLIC CIPHERTEXT SECRET    decap SET KEY CIPHERTEXT SECRET
# CIRCL also takes side 2 or 3 of SIDH:
#   sidh-keygen SET SIDE SCALAR PUBLIC    sidh-derive SET SIDE SCALAR OTHER-PUBLIC SECRET
set -euo pipefail

here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
build=$(realpath "$2")
required=${FFM2_REQUIRE_PEERS:-no}
unset "${!FFM2_@}"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

missing() {
    [ "$required" = no ] || { echo "FFM2_REQUIRE_PEERS is set, and this needs $*" && exit 1; }
    echo "skipped: this needs $*"
    exit 77
}

case $1 in
circl)
    export GOPATH=/usr/share/gocode GO111MODULE=off GOFLAGS='' GOCACHE=$build/go-cache
    [[ $(command -v go) && -d $GOPATH/src/github.com/cloudflare/circl/dh/sidh ]] ||
        missing golang-go and golang-github-cloudflare-circl-dev
    go build -o peer "$here/circl_peer.go"
    peer=(./peer)
    sets=(SIKEp434 SIKEp503 SIKEp751)
    ;;
bouncy_castle)
    jar=/usr/share/java/bcprov.jar
    # Releases after 1.72 have dropped SIKE.
    { [[ $(command -v javac) ]] && grep -q -s pqc/crypto/sike/ $jar; } ||
        missing default-jdk-headless and libbcprov-java with SIKE
    javac -Xlint:all,-path -Werror -cp $jar -d . "$here/BouncyCastlePeer.java"
    peer=(java -XX:+UseSerialGC -cp "$jar:." BouncyCastlePeer)
    sets=(SIKEp{434,503,610,751}{,_compressed})
    ;;
esac
