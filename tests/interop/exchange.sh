#!/bin/bash
# Usage: exchange.sh circl|bouncy_castle BUILD
# Passes fresh keys and ciphertexts both ways between another implementation and ours: the provider
# under the openssl command, and the ffm2 command.
# shellcheck source=tests/interop/common.sh
. "$(dirname "$0")/common.sh"

ours() {
    openssl "$1" -provider-path "$build" -provider ffm2 -provider default "${@:2}"
}

# Bouncy Castle misreads the rare compressed ciphertext whose index is 17 or more. That byte comes
# before the masked message, which is as long as the secret.
encapsulate() {
    "$build/ffm2" encap --key "$1.their.public" --out "$1.to-them" --secret "$1.to-them.sent"
    [[ $1 == *_compressed ]] || return 0

    local offset=$(($(wc -c < "$1.to-them") - $(wc -c < "$1.to-them.sent") - 1))

    (($(od -A n -t u1 -j $offset -N 1 "$1.to-them") < 17)) || encapsulate "$1"
}

for set in "${sets[@]}"; do
    ours genpkey -algorithm "$set" -outform DER -out "$set.our.key"
    ours pkey -inform DER -in "$set.our.key" -pubout -outform DER -out "$set.our.public"
    echo "keygen $set $set.their.key $set.their.public"
    echo "encap $set $set.our.public $set.to-us $set.to-us.sent"
done > requests
"${peer[@]}" < requests

for set in "${sets[@]}"; do
    # Their key files are sound, and we write the same bytes.
    ours pkey -inform DER -in "$set.their.key" -check -noout >&2
    ours pkey -inform DER -in "$set.their.key" -outform DER | cmp - "$set.their.key" >&2
    ours pkey -inform DER -in "$set.their.key" -pubout -outform DER | cmp - "$set.their.public" >&2

    "$build/ffm2" decap --key "$set.our.key" --in "$set.to-us" --secret "$set.to-us.received"
    encapsulate "$set"
    # For their key, the ciphertext meant for us is a forgery.
    "$build/ffm2" decap --key "$set.their.key" --in "$set.to-us" --secret "$set.rejected.by-us"

    echo "decap $set $set.their.key $set.to-them $set.to-them.received"
    echo "decap $set $set.our.key $set.to-us $set.to-us.with-our-key"
    echo "decap $set $set.their.key $set.to-us $set.rejected.by-them"
done > requests
"${peer[@]}" < requests

for set in "${sets[@]}"; do
    cmp "$set".to-us.{sent,received}
    cmp "$set".to-us.{sent,with-our-key}
    cmp "$set".to-them.{sent,received}
    # Bouncy Castle 1.72 does not reject: it hashes whatever message it decrypted, in place of s.
    [ "$1" = bouncy_castle ] || cmp "$set".rejected.by-{us,them}
    ! cmp -s "$set".{to-us.sent,rejected.by-us} || { echo "a forgery was accepted" && exit 1; }
    echo "$set: keys and ciphertexts agree with $1"
done
