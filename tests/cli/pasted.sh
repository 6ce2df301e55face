#!/bin/bash
# Keys and ciphertexts pasted from a vector file.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

secret=$(field ss)
ct=$(field ct)

for text in "ct = $ct" "CT=$ct # first" "My run\n\nct =\n$(fold -w 60 <<< "$ct")\nss = $secret"; do
    printf '%b\n' "$text" > pasted
    prints "$secret" decap --key key.pem --in pasted
done

# The length of a key gives its set.
for set in SIKEp{434,503,610,751}{,_compressed}; do
    exits 0 kat -a "$set" --count 1 --out vector
    prints "$(field ss vector)" decap --key vector --in vector
    for name in pk sk; do
        grep "^$name = " vector > $name
        exits 0 encap --key $name --out sent
        prints "$(< stdout)" decap --key vector --in sent
    done
done
{ printf '\377\376' && iconv -t UTF-16LE vector; } > wide
prints "$(field ss vector)" decap --key wide --in wide

refuses 'pk: there is no line "sk ="' decap --key pk --in vector
refuses 'sk: there is no line "ct ="' decap --key vector --in sk
refuses 'vectors.rsp: line 14: a second "ct ="' decap --key key.pem --in vectors.rsp
refuses 'vectors.rsp: line 12: a second "pk ="' encap --key vectors.rsp --out sent
refuses "has 536 bytes" decap --key key.pem --in <(echo "ct = $ct${ct:0:380}")
refuses "sk has 2 bytes, which fits no SIKE key" decap --key <(echo "sk = 0102") --in vector
refuses "not below" encap --key <(printf 'pk = ' && printf 'FF%.0s' {1..330}) --out sent

# Cut to the length of the raw bytes, it must not pass for them.
printf %s "ct = $ct" | head -c 346 > pasted
refuses "an odd number of hexadecimal digits" decap --key key.pem --in pasted

# Beside a PEM key, a field is only text.
cat sk key.pem > both
prints "$secret" decap --key both --in ciphertext.bin
