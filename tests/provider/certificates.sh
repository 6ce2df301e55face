#!/bin/bash
# Usage: certificates.sh BUILD x509|cms
# A SIKE key in a certificate, and then either in PKCS#12 or as the recipient of CMS.
# shellcheck source=tests/provider/common.sh
. "$(dirname "$0")/common.sh"
use_providers ffm2 default

if [ "$2" = cms ] && openssl_is_before 6; then
    skip "CMS has recipients for a KEM from OpenSSL 3.6"
fi
make_certificate ca -subj /CN=CA
echo "A message" > message

# certify SET: makes SET.key and SET.pem.
certify() {
    ossl genpkey -quiet -algorithm "$1" -out "$1.key"
    ossl pkey -in "$1.key" -pubout -out "$1.pub"
    ossl x509 -new -subj "/CN=$1" -force_pubkey "$1.pub" -CA ca.pem -CAkey ca.key -out "$1.pem"
}

x509() {
    ossl verify -CAfile ca.pem "$1.pem"
    ossl x509 -in "$1.pem" -noout -pubkey | cmp - "$1.pub"
    ossl x509 -in "$1.pem" -noout -text > listing
    contains listing "$1 Public-Key"
    ossl pkeyutl -encrypt -certin -inkey "$1.pem" -in message -out sealed

    ossl pkcs12 -export -inkey "$1.key" -in "$1.pem" -passout pass:sesame -out store.p12
    ossl pkcs12 -in store.p12 -passin pass:sesame -noenc -out unpacked.pem
    ossl pkey -in unpacked.pem | cmp - "$1.key"
    ossl x509 -in unpacked.pem | cmp - "$1.pem"
    ossl pkeyutl -decrypt -inkey store.p12 -passin pass:sesame -in sealed | cmp - message
    ossl pkeyutl -decrypt -inkey "$1.key" -in sealed -propquery '?provider=ffm2' | cmp - message
    ossl pkeyutl -encrypt -certin -inkey "$1.pem" -in message -propquery '?provider=ffm2' |
        ossl pkeyutl -decrypt -inkey "$1.key" | cmp - message
    ossl genpkey -quiet -algorithm "$1" -out other.key -propquery '?provider=ffm2'
    refused "" ossl pkcs12 -export -inkey other.key -in "$1.pem" -passout pass:sesame
}

cms() {
    local cipher

    for cipher in -aes-256-gcm -aes128; do
        ossl cms -encrypt $cipher -binary -in message -recip "$1.pem" -recip ca.pem -out enveloped
        ossl cms -cmsout -print -in enveloped > listing
        contains listing kemri
        ossl cms -decrypt -in enveloped -inkey "$1.key" -recip "$1.pem" | cmp - message
        ossl cms -decrypt -in enveloped -inkey "$1.key" -propquery '?provider=ffm2' | cmp - message
        ossl cms -decrypt -in enveloped -inkey ca.key -recip ca.pem | cmp - message
    done
    ossl genpkey -quiet -algorithm "$1" -out other.key
    ossl cms -encrypt -aes-256-gcm -binary -in message -recip "$1.pem" -out enveloped
    if ossl cms -decrypt -in enveloped -inkey other.key > output 2> errors; then
        fail "another key decrypts"
    fi
}

for set in SIKEp{434,503,610,751}{,_compressed}; do
    certify "$set"
    case $2 in
    x509) x509 "$set" ;;
    cms) cms "$set" ;;
    esac
done
