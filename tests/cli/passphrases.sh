#!/bin/bash
# A passphrase file opens a key that openssl encrypted with it, or with its text. $2 is the provider.
provider=$(realpath "$2")
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

secret=$(field ss)
decap=(decap --in ciphertext.bin --passin file:passphrase --key)

# opens CONTENT [TEXT]: CONTENT has escapes, and TEXT is what a person sees in it.
opens() {
    printf %b "$1" > passphrase
    encrypt "$provider" file:passphrase > raw.pem
    prints "$secret" "${decap[@]}" raw.pem
    prints "$secret" decap --in ciphertext.bin --key raw.pem --passin file:- < <(cat passphrase)
    if [ $# = 2 ]; then
        encrypt "$provider" "pass:$2" > text.pem
        prints "$secret" "${decap[@]}" text.pem
    fi
}

opens 'barley\n' barley
opens ' barley # and oats\t\nrye\n' $' barley # and oats\t'
opens 'barley\r\nrye\r\n' barley
opens 'barley\rrye\r' barley
opens '\xEF\xBB\xBFg\xC3\xA9rste' $'g\xC3\xA9rste'
opens '\xEF\xBB\xBFbarley\r\n' barley
opens '\xFF\xFEr\0y\0e\0\r\0\n\0' rye
opens '\xFE\xFF\0r\0y\0e\0\n' rye
opens '\r\n' ""
opens '\x93\r\x07\xFF\0\x51\n'
digits=$(seq -s "" 2000)
for length in 1022 1023 1024 1025 3000; do
    opens "${digits:0:length}\r\n" "${digits:0:length}"
done

printf 'barley\r\n' > passphrase
refuses "wrong passphrase" "${decap[@]}" encrypted.pem
printf 's\0e\0s\0a\0m\0e\0' > passphrase
refuses "passphrase is not a text file" "${decap[@]}" encrypted.pem
