#!/bin/bash
# Usage: command_line.sh BUILD PROVIDER...
# The stock openssl command, with those providers.
samples=$(realpath "$(dirname "$0")/../formats/samples")
# shellcheck source=tests/provider/common.sh
. "$(dirname "$0")/common.sh"
use_providers "${@:2}"

# overwrite FILE OFFSET: puts standard input there.
overwrite() {
    dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

echo "The module exports one symbol, and says that SIKE is broken"
[ "$(nm -D --defined-only -j "$build/ffm2.so")" = OSSL_provider_init ]
ossl list -providers -verbose > listing
contains listing "SIKE was broken in 2022"
ossl list -kem-algorithms > listing
for name in p521_sikep751 SIKEp434_compressed SIDHp751 x448_sidhp610; do
    contains listing $name
done

echo "Keys are made, converted, listed and checked"
ossl genpkey -quiet -algorithm SIKEp751 -out key.pem
ossl genpkey -quiet -algorithm sikep751 -outform DER -out other.der
ossl pkey -in key.pem -pubout -out public.pem
ossl pkey -in key.pem -outform DER -out key.der
ossl pkey -in key.der -inform DER | cmp - key.pem
ossl pkey -pubin -in public.pem -outform DER -out public.der
ossl pkey -pubin -in public.der -pubout | cmp - public.pem
ossl pkey < key.der | cmp - key.pem
ossl pkey -in key.pem -check -text -noout > listing
contains listing "Key is valid"
contains listing "SIKEp751 Private-Key"
ossl pkey -pubin -in public.pem -pubcheck -noout > listing
contains listing "Key is valid"
cp public.der bad.der
tail -c 8 public.der | head -c 1 | tr '\0-\377' '\1-\377\0' | overwrite bad.der $(($(wc -c < public.der) - 8))
ossl pkey -pubin -in bad.der -noout
refused "its curve is not supersingular" ossl pkey -pubin -in bad.der -pubcheck -noout
refused "its points are no basis" ossl pkeyutl -encrypt -pubin -inkey bad.der -keyform DER -in key.pem
seed=$(tail -c 644 key.der | od -An -v -tx1 -N 80 | tr -d ' \n')
ossl genpkey -quiet -algorithm SIKEp751 -pkeyopt "hexseed:$seed" | cmp - key.pem

echo "Keys are encrypted"
ossl genpkey -quiet -algorithm SIKEp751 -pkeyopt "hexseed:$seed" -aes256 -pass pass:sesame > locked.pem
contains locked.pem "BEGIN ENCRYPTED PRIVATE KEY"
ossl pkey -in locked.pem -passin pass:sesame | cmp - key.pem
ossl pkey -in "$samples/sikep751.encrypted.der" -passin pass:sesame | cmp - "$samples/sikep751.key.pem"
[ "${*:2}" = ffm2 ] && cause="wrong passphrase" || cause="Could not"
refused "$cause" ossl pkey -in locked.pem -passin pass:barley

echo "Messages of any size come back"
for size in 0 1 1000 3000000; do
    head -c $size /dev/urandom > message
    ossl pkeyutl -encrypt -pubin -inkey public.pem -in message -out "sealed-$size"
    ossl pkeyutl -decrypt -inkey key.pem -in "sealed-$size" | cmp - message
    [ "$(stat -c %s "sealed-$size")" = $((size + 625)) ]
done
for file in first second; do
    echo fixed | ossl pkeyutl -encrypt -inkey key.pem -pkeyopt "hexikme:$(printf %064d 7)" -out $file
done
cmp first second
[ "$(ossl pkeyutl -decrypt -inkey key.pem -in first)" = fixed ]
refused "ikme" ossl pkeyutl -encrypt -inkey key.pem -pkeyopt hexikme:07
[ "$(echo piped | ossl pkeyutl -encrypt -inkey key.der | ossl pkeyutl -decrypt -inkey key.pem)" = piped ]

echo "A damaged, cut or wrong-key message gives an error and no plaintext"
for sealed in sealed-0 sealed-1000; do
    refused "another key" ossl pkeyutl -decrypt -inkey other.der -in $sealed
    head -c -1 $sealed > bad
    refused "cut short" ossl pkeyutl -decrypt -inkey key.pem -in bad
    cp $sealed bad
    printf 'sixteen bad ones' | overwrite bad 609
    refused damaged ossl pkeyutl -decrypt -inkey key.pem -in bad
done
refused "cut short" ossl pkeyutl -decrypt -inkey key.pem -in /dev/null
refused "not a sealed message" ossl pkeyutl -decrypt -inkey key.pem -in key.pem

echo "A bad key gets an error that names the cause"
cp public.der bad.der
printf '\377' | overwrite bad.der 591
refused "is not below p" ossl pkey -pubin -in bad.der
{ head -n 1 public.pem && base64 -w 64 bad.der && tail -n 1 public.pem; } > bad.pem
refused "is not below p" ossl pkeyutl -encrypt -pubin -inkey bad.pem
cp key.der bad.der
printf '\377' | overwrite bad.der 673
refused "is not below p" ossl pkey -in bad.der
refused "is not below p" ossl pkey -in bad.der -inform DER
cp key.der bad.der
printf '\377' | overwrite bad.der 109
refused "scalar out of range" ossl pkey -in bad.der
cp key.der bad.der
printf '\001' | overwrite bad.der 21
refused "374" ossl pkey -in bad.der
head -c 600 key.der > bad.der
refused "cut short" ossl pkey -in bad.der
{ head -c 110 key.der && tail -c 564 other.der; } > bad.der
refused "does not belong" ossl pkey -in bad.der -check -noout
refused "seed must have 80 bytes, not 1" ossl genpkey -algorithm SIKEp751 -pkeyopt hexseed:00
FFM2_CPU=abacus refused "valid values: auto, portable" ossl genpkey -algorithm SIKEp751

echo "A compressed key does the same"
ossl genpkey -quiet -algorithm SIKEp434_compressed -aes128 -pass pass:sesame > small.locked
ossl pkey -in small.locked -passin pass:sesame -out small.pem
ossl pkey -in small.pem -check -text -noout > listing
contains listing "Key is valid"
contains listing "SIKEp434_compressed Private-Key: (SIKE was broken in 2022"
ossl pkey -in small.pem -pubout -outform DER -out small.der
ossl pkey -pubin -in small.der -pubcheck | sed 's/$/\r/; G' > small.pub
contains small.pub "Key is valid"
ossl pkeyutl -encrypt -pubin -inkey small.pub -in key.pem -out sealed
ossl pkeyutl -decrypt -inkey small.pem -in sealed | cmp - key.pem
refused "sealed for SIKEp434_compressed" ossl pkeyutl -decrypt -inkey key.pem -in sealed
cp small.der bad.der
printf '\0' | overwrite bad.der 220
refused "a counter of its basis is 0" ossl pkey -pubin -in bad.der
cp small.der bad.der
tail -c 1 small.der | tr '\0\1\2\3' '\1\0\3\2' | overwrite bad.der 221
refused "two points of one curve" ossl pkey -pubin -in bad.der -pubcheck -noout

echo "An SIDH key has no file"
for form in PEM DER; do
    refused "SIDHp434 has no OID" ossl genpkey -algorithm SIDHp434 -outform $form
done

echo "PEM is read as people save it"
make_certificate certificate -subj /CN=CA
saved_forms=(
    "sed 's/\$/\r/'"
    "tr '\n' '\r'"
    "sed '1s/^/\xef\xbb\xbf/'"
    "sed '1i My key\n----------\n'"
    "sed G"
    "sed '3s/^/\n/'"
    "sed 's/^/    /; s/\$/ \t/'"
    "sed '/^-/s/.*/\L&/'"
    "head -c -1"
    "sed 's/\$/\r/' | iconv -t UTF-16"
    "cat <(echo 'Ключ, klucz główny') - | iconv -f UTF-8 -t UTF-16"
    "sed 's/KEY-/KEY -/'"
    "cat - certificate.pem | tr '\n' '\r'"
    "cat certificate.pem - | tr '\n' '\r'"
    "sed 's/^/  /; 1i -----BEGIN of a note'"
)
for form in "${saved_forms[@]}"; do
    bash -c "$form" < key.pem > saved.pem
    ossl pkey -in saved.pem | cmp - key.pem || fail "private key after $form"
    bash -c "$form" < public.pem > saved.pem
    ossl pkey -pubin -in saved.pem | cmp - public.pem || fail "public key after $form"
    bash -c "$form" < locked.pem > saved.pem
    ossl pkey -in saved.pem -passin pass:sesame | cmp - key.pem || fail "encrypted key after $form"
done
cat public.pem key.pem > saved.pem
ossl pkey -in saved.pem | cmp - key.pem
# If OpenSSL's PEM decoder comes first, it drains a pipe of DER, as it does for any algorithm.
if [ "${*:2}" != "ffm2 default" ]; then
    ossl pkey -in key.pem -outform DER -out saved.der
    cat saved.der saved.der | ossl storeutl -noout /dev/stdin > listing
    contains listing "Total found: 2"
fi
head -n -1 key.pem > saved.pem
refused "cut short or damaged" ossl pkey -in saved.pem
sed '5s/./*/' key.pem > saved.pem
refused "cut short or damaged" ossl pkey -in saved.pem
sed 5d key.pem > saved.pem
refused "cut short" ossl pkey -in saved.pem

if [ "${*:2}" = ffm2 ]; then
    echo "The provider's own file loader says what is wrong with a file"
    refused "over the limit of 1048576 bytes" ossl pkey -in /dev/zero
    refused "is empty" ossl pkey -in /dev/null
    refused "is empty" ossl pkey
    refused "cannot read the key file" ossl pkey -in .
    refused "No such file" ossl pkey -in missing.pem
    refused "holds no SIKE key" ossl pkey -in sealed-1000
    refused "holds a public key, not a private one" ossl pkey -in public.pem
else
    echo "Other algorithms' keys are read as before"
    openssl genpkey -algorithm EC -pkeyopt group:P-256 -out ec.pem
    openssl req -x509 -key ec.pem -subj /CN=localhost -out certificate.pem
    cat certificate.pem ec.pem key.pem certificate.pem > bundle.pem
    ossl pkey -in bundle.pem | cmp - ec.pem
    openssl ec -in ec.pem -aes128 -passout pass:sesame -out traditional.pem 2> /dev/null
    ossl pkey -in traditional.pem -passin pass:sesame | cmp - ec.pem
    openssl genpkey -quiet -algorithm RSA -pkeyopt bits:1024 -out rsa.pem
    openssl rsa -in rsa.pem -outform PVK -pvk-none -out rsa.pvk 2> /dev/null
    ossl pkey -in rsa.pvk | cmp - rsa.pem
    ossl storeutl -noout bundle.pem > listing
    contains listing "Total found: 4"
fi
