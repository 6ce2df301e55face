#!/bin/bash
# Usage: exchange.sh circl|bouncy_castle BUILD
# Passes fresh keys and ciphertexts both ways between another implementation and ours: the provider
# under the openssl command, and the ffm2 command.
# shellcheck source=tests/interop/common.sh
. "$(dirname "$0")/common.sh"

ours() {
    openssl "$1" -provider-path "$build" -provider ffm2 -provider default "${@:2}"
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
    "$build/ffm2" encap --key "$set.their.public" --out "$set.to-them" --secret "$set.to-them.sent"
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
