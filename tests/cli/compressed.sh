#!/bin/bash
# Compressed SIKE in each subcommand.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

set=SIKEp434_compressed

exits 0 info
holds stdout "$set  2^216*3^137 - 1     197      350         236      16  1.3.6.1.4.1.22554.5.4.5"
exits 0 selftest -a SIKEp610_compressed
holds stdout "SIKEp610_compressed  soft, portable ok: 144 products, 1 official vector, implicit rej"
holds stdout "SIKE was broken in 2022"
times_each_operation $set
prints 42 mul -a $set 6 7

# The SHA-256 of the SIKE team's whole file.
prints "" kat -a $set --out all.rsp
sha256sum --check <<< "e15889bf6f6449b4e9eb4b148d68560c0c0234f4a99cda91b4780e6f8109a062  all.rsp"
prints "$set: 2 of 100 vectors checked, all right" kat --check all.rsp --count 2
sed -E '10,$ s/^(ct = ..)../\100/' all.rsp > spoiled.rsp
refuses "count = 1 (line 10): ct differs at byte 1" kat --check spoiled.rsp --count 2

# One name starts with the other.
refuses "these vectors are for $set, not SIKEp434" kat -a SIKEp434 --check all.rsp
refuses "these vectors are for SIKEp434, not $set" kat -a $set --check vectors.rsp
for other in SIKEp{434,503,610,751}_compressed; do
    "$ffm2" kat -a "$other" -n 1 | tail -n +2 > bare.rsp
    prints "$other: 1 of 1 vectors checked, all right" kat --check - < bare.rsp
done
sed -E 's/^pk = ../pk = /' bare.rsp > short.rsp
refuses "pk has 334 bytes, which fits no SIKE key" kat --check short.rsp

# der FILE FIELD...: a SEQUENCE of those fields, in which `name` is the set's AlgorithmIdentifier.
der() {
    printf '%s\n' "asn1=SEQUENCE:top" "[name]" "oid=OID:1.3.6.1.4.1.22554.5.4.5" "[top]" "${@:2}" \
        > der.cnf
    openssl asn1parse -genconf der.cnf -noout -out "$1"
}
private_key() {
    der "$1" version=INTEGER:0 name=SEQUENCE:name "key=OCTWRAP,FORMAT:HEX,OCTETSTRING:$2"
}
public_key() {
    der "$1" name=SEQUENCE:name "key=BITWRAP,FORMAT:HEX,OCTETSTRING:$2"
}

pk=$(field pk all.rsp) secret=$(field ss all.rsp)
private_key key.der "$(field sk all.rsp)"
public_key public.der "$pk"
field ct all.rsp > ciphertext.hex
prints "$secret" decap --key key.der --in ciphertext.hex

# The first official vector's m. In a private key, the public one is not the tail.
for key in public.der key.der; do
    prints "$secret" encap --key $key --out out.hex --hex --message CF9297D43C3E763A1B96D658428EC356
    same out.hex ciphertext.hex
done

prints "" encap --key public.der --out fresh.bin --secret sent
prints "" decap --key key.der --in fresh.bin --secret received
same sent received
prints "" decap --key key.der --in - --secret rejected < <(head -c 108 /dev/zero && tail -c +109 fresh.bin)
! cmp -s sent rejected || fail "a forgery was accepted"
refuses "a $set ciphertext has 236 bytes or 472 hexadecimal digits" decap -k key.der -i ciphertext.bin

# The last three bytes name the key's basis. Reading finds one fault, and encapsulation the other.
public_key bad.der "${pk:0:-6}000100"
refuses "bad.der: bad $set public key: a counter of its basis is 0" encap -k bad.der -o bad.bin
public_key bad.der "${pk:0:-1}$((${pk: -1} ^ 1))"
refuses "do not name two points of one curve" encap -k bad.der -o bad.bin
[ ! -e bad.bin ] || fail "a ciphertext was written for a bad key"
