#!/bin/bash
# Usage: kem_commands.sh BUILD
# What the openssl command of 3.5 adds: pkeyutl -encap and -decap, speed and -provparam.
samples=$(realpath "$(dirname "$0")/../formats/samples")
# shellcheck source=tests/provider/common.sh
. "$(dirname "$0")/common.sh"
openssl list -options pkeyutl | grep '^provparam' > /dev/null || skip "needs OpenSSL 3.5"

for names in ffm2 "ffm2 default"; do
    # shellcheck disable=SC2086 # one word for each provider
    use_providers $names
    for set in "$samples"/sikep{434,503,610,751}{_compressed,}; do
        ossl pkeyutl -decap -inkey "$set.key.der" -in "$set.ct" -out received
        cmp received "$set.ss"
        ossl pkeyutl -encap -pubin -inkey "$set.pub.der" -out ciphertext -secret sent
        ossl pkeyutl -decap -inkey "$set.key.der" -in ciphertext -out received
        cmp sent received
    done
    refused "has 596 bytes, not 346" ossl pkeyutl -decap -inkey "$set.key.der" -in "$samples/sikep434.ct"
done

for file in first second; do
    ossl pkeyutl -encap -inkey "$set.key.der" -pkeyopt "hexikme:$(printf %064d 7)" -out $file -secret sent
done
cmp first second

ossl genpkey -provparam ffm2:stats=yes -algorithm SIKEp434 -out key.pem 2> log
contains log "ffm2: op=keygen alg=SIKEp434 backend=soft"

# Each row ends with three rates.
ossl speed -seconds 1 -kem-algorithms SIKEp434 SIDHp434 > table
for set in SIKEp434 SIDHp434; do
    grep -E "^ *$set( +[0-9.]+s){3}( +[1-9][0-9.]*){3}\$" table || fail "no rates in: $(cat table)"
done
