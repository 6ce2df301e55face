#!/bin/bash
# Secrets are private, a failed write is reported, and no file is lost.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

has_mode() {
    [ "$(stat -c %a "$1")" = "$2" ] || fail "$1 has mode $(stat -c %a "$1"), not $2"
}

umask 022
prints "" encap --key public.pem --out out.bin --secret secret.bin
has_mode out.bin 644
has_mode secret.bin 600
chmod 666 secret.bin
ln -s secret.bin link
prints "" decap --key key.pem --in ciphertext.bin --secret link --hex
has_mode secret.bin 600
holds secret.bin "$(field ss)"

mkdir before
cp out.bin secret.bin before
refuses "cannot write /dev/full: No space left" encap -k public.pem -o out.bin -s /dev/full
refuses "cannot write /dev/full: No space left" encap -k public.pem -o /dev/full -s secret.bin
refuses "cannot write nowhere/out: No such file" encap -k public.pem -o nowhere/out -s secret.bin
refuses "cannot write before: Is a directory" kat --out before
refuses "holds no SIKE key" encap --key ciphertext.hex --out out.bin --secret secret.bin
(
    ulimit -f 1
    refuses "cannot write out.bin: File too large" kat -a SIKEp434 --count 1 --out out.bin
)
for file in before/*; do
    same "$file" "${file#before/}"
done
[ -z "$(find . -name '.ffm2-*')" ] || fail "a temporary file was left"

for arguments in "--version" "info" "mul 2 3" "kat -a SIKEp434 -n 1" "selftest -a SIKEp434 --quick" \
    "speed -a SIKEp434 -s 0" "decap -k key.pem -i ciphertext.bin"; do
    read -r -a words <<< "$arguments"
    ! "$ffm2" "${words[@]}" > /dev/full 2> stderr || fail "no failure from: ffm2 $arguments"
    holds stderr "cannot write standard output: No space left"
done
