#!/bin/bash
# Writing and checking NIST's known-answer files.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

exits 0 kat -a SIKEp434 --count 2
same stdout vectors.rsp

# The SHA-256 of the SIKE team's whole file.
prints "" kat -a SIKEp434 --out all.rsp
sha256sum --check <<< "03b85f6bef36ce6d394db4338e39fd06a2fd1896c6dbab33525ddddd75fa98d6  all.rsp"
prints "SIKEp434: 3 of 100 vectors checked, all right" kat --check all.rsp --count 3

# In a later batch, the first of two wrong vectors is named.
sed -E '234,$ s/^(ss = ..)../\100/' all.rsp > late.rsp
refuses "count = 33 (line 234): ss differs at byte 1" kat --check late.rsp --count 35
exits 0 kat --check all.rsp --count 2 --stats yes
[ "$(grep -c 'count=2$' stderr)" = 3 ] || fail "not one batch for each operation"

# Without its header, a file's set follows from the length of a key.
for set in SIKEp503 SIKEp610 SIKEp751; do
    "$ffm2" kat -a $set -n 1 | tail -n +2 > bare.rsp
    prints "$set: 1 of 1 vectors checked, all right" kat --check - < bare.rsp
done

# spoiled SED-SCRIPT WORDS
spoiled() {
    sed -E "$1" vectors.rsp > spoiled.rsp
    refuses "$2" kat --check spoiled.rsp
}
for name in pk sk ct ss; do
    spoiled "10,\$ s/^($name = ..)../\100/" "count = 1 (line 10): $name differs at byte 1"
done
spoiled '4 s/= 06/= 07/' "count = 0 (line 3): pk differs"
spoiled '5 s/= ../= /' "line 5: wrong length: pk has 329 bytes, not 330"
spoiled '6 s/= ./= /' "line 6: sk: an odd number of hexadecimal digits"
spoiled '7 s/= ./= O/' "line 7: ct: 'O' is not a hexadecimal digit"
spoiled '3 d' 'expected "count =", but found "seed"'
spoiled '12 d' 'line 12: expected "pk =", but found "sk"'
spoiled '15,$ d' 'the file ends where "ss =" should follow'
spoiled '3,$ d' 'the file ends where "count =" should follow'
spoiled '10 s/1/one/' 'the count "one" is not a number'
refuses "these vectors are for SIKEp434, not SIKEp751" kat -a SIKEp751 --check vectors.rsp
refuses "cannot read nowhere.rsp: No such file" kat --check nowhere.rsp
refuses "not a text file" kat --check key.der
