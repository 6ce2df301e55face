#!/bin/bash
# encap and decap on key files.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

secret=$(field ss)

prints "$secret" decap --key key.pem --in ciphertext.bin
prints "$secret" decap --key key.der --in - < ciphertext.bin
prints "$secret" decap --key - --in ciphertext.hex < key.pem

# The first official vector's m.
message=CF9297D43C3E763A1B96D658428EC356
for key in public.pem key.pem key.der; do
    prints "$secret" encap --key $key --out out.bin --message $message
    same out.bin ciphertext.bin
done
prints "$(field ct)" encap -k public.pem -o - --hex -s out.secret --message $message
holds out.secret "$secret"

prints "" encap --key public.pem --out first.bin --secret first.secret
prints "" encap --key public.pem --out second.bin --secret second.secret
! cmp -s first.secret second.secret || fail "two encapsulations gave one secret"
prints "" decap --key key.pem --in first.bin --secret received.secret
same first.secret received.secret
[ "$(wc -c < first.secret)" = 16 ] || fail "the secret is not raw"

echo $'sesame\r\nanother line' > passphrase
prints "$secret" decap -k encrypted.pem -i ciphertext.bin --passin pass:sesame
prints "$secret" decap -k encrypted.pem -i ciphertext.bin --passin file:passphrase
WORD=sesame prints "$secret" decap -k encrypted.pem -i ciphertext.bin --passin env:WORD
refuses "wrong passphrase" decap -k encrypted.pem -i ciphertext.bin --passin pass:barley
refuses "wrong passphrase" decap -k encrypted.pem -i ciphertext.bin --passin file:- <<< $'barley\r'
refuses "give its passphrase with --passin" decap -k encrypted.pem -i ciphertext.bin < /dev/null
sed 3d encrypted.pem > cut.pem
refuses "the encrypted key is cut short" decap -k cut.pem -i ciphertext.bin --passin pass:sesame
misused "pass:TEXT, env:NAME or file:PATH" decap -k encrypted.pem -i ciphertext.bin --passin sesame

refuses "public.pem holds a public key" decap --key public.pem --in ciphertext.bin
head -c 345 ciphertext.bin > short.bin
refuses "has 346 bytes or 692 hexadecimal digits, but this file has 345" decap -k key.pem -i short.bin
refuses "the hexadecimal ciphertext has 347 bytes, not 346" decap -k key.pem -i - <<< "$(field ct)00"
refuses "--message has 1 bytes, not 16" encap -k public.pem -o out.bin --message 00
refuses "/dev/null is empty" encap --key /dev/null --out out.bin
refuses "cannot read .: Is a directory" encap --key . --out out.bin
refuses "holds no SIKE key" encap --key ciphertext.hex --out out.bin
openssl ecparam -genkey -name P-256 | openssl ec -aes128 -passout pass:sesame -out ec.pem
holds ec.pem DEK-Info:
refuses "holds no SIKE key" encap --key ec.pem --out out.bin
cat ec.pem key.pem > bundle.pem
prints "$secret" decap --key bundle.pem --in ciphertext.bin
misused "give --secret a file" encap --key public.pem --out -
misused "give --secret a file" encap --key public.pem --out /dev/stdout
misused "only one of --key and --in" decap --key - --in - < key.pem

# Half of the digits are as many bytes as a raw ciphertext, and must not pass for one.
head -c 346 ciphertext.hex > half.hex
refuses "has 173 bytes, not 346" decap --key key.pem --in half.hex

# The key's last byte is the top of a coordinate.
{ head -c -1 key.der && printf '\377'; } > large.der
refuses "imaginary part of x(P - Q)" decap --key large.der --in ciphertext.bin
