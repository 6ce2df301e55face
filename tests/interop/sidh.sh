#!/bin/bash
# Usage: sidh.sh circl BUILD PARTY
# Fresh SIDH exchanges with CIRCL, in which we take each side: as an exchange, and as the KEM. PARTY
# takes a request as its arguments.
ours=$(realpath "$3")
# shellcheck source=tests/interop/common.sh
. "$(dirname "$0")/common.sh"

theirs() {
    "${peer[@]}" <<< "$*"
}

for set in "${sets[@]/SIKE/SIDH}"; do
    for side in 2 3; do
        other=$((5 - side))
        "$ours" sidh-keygen "$set" $side our.scalar our.public
        theirs sidh-keygen "$set" $other their-$other.scalar their-$other.public
        "$ours" sidh-derive "$set" $side our.scalar their-$other.public our.secret
        theirs sidh-derive "$set" $other their-$other.scalar our.public their.secret
        cmp {our,their}.secret

        # Scalars mean the same to both.
        "$ours" sidh-derive "$set" $other their-$other.scalar our.public as-them.secret
        cmp {as-them,their}.secret
    done

    # In the KEM the key holder takes side 2, and a ciphertext is a public key of side 3.
    "$ours" keygen "$set" our.key our.public
    "$ours" decap "$set" our.key their-3.public our.secret
    theirs sidh-derive "$set" 3 their-3.scalar our.public their.secret
    cmp {our,their}.secret

    "$ours" encap "$set" their-2.public ciphertext our.secret
    theirs sidh-derive "$set" 2 their-2.scalar ciphertext their.secret
    cmp {our,their}.secret
    echo "$set: both sides agree with $1"
done
