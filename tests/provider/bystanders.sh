#!/bin/bash
# Usage: bystanders.sh BUILD
# What loading ffm2 costs a program that reads other algorithms' certificates, in instructions.
# shellcheck source=tests/provider/common.sh
. "$(dirname "$0")/common.sh"
need valgrind

# Before 3.2, OpenSSL compares every decoder's name several times for each certificate. That
# adds about 2% for each of ours, and a set with key files needs three.
openssl_is_before 2 && limit=160 || limit=110

# instructions PROVIDER...
instructions() {
    use_providers "$@"
    valgrind --tool=callgrind --callgrind-out-file=profile --log-file=log \
        openssl storeutl "${providers[@]}" -noout bundle.pem > listing
    contains listing "Total found: 100"
    sed -n 's/.*Collected : //p' log
}

for key in "ec -pkeyopt group:P-256" rsa:2048; do
    read -r -a words <<< "$key"
    openssl req -x509 -newkey "${words[@]}" -noenc -subj /CN=CA -keyout ca.key -out ca.pem 2> /dev/null
    for _ in {1..100}; do cat ca.pem; done > bundle.pem
    without=$(instructions default)
    with=$(instructions ffm2 default)
    echo "${words[0]}: $with instructions with ffm2, $((100 * with / without))% of $without without"
    [ $((100 * with)) -le $((limit * without)) ] || fail "that is over $limit%"
done
