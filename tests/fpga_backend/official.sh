#!/bin/bash
# Usage: official.sh FFM2 PROVIDER serial|mmio
# SIKEp751's official answers from the virtual board, with nothing in software to mend them.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/../cli/common.sh"

providers=(-provider-path "$(dirname "$2")" -provider ffm2 -provider default)
device=$3:board
export OPENSSL_CONF=/dev/null

# on_board COMMAND...: it succeeds, and each of its operations ran there. The first loads the
# programs. The others take 8 KiB at most, and for so slow a board the polls of each second.
on_board() {
    local start=$SECONDS limit=$((3 << 20)) line pattern='^ffm2: op=[a-z]+ alg=SIKEp751 backend=fpga fp_mul=[1-9].* link_bytes=([0-9]+)$'

    FFM2_VERIFY=no FFM2_STATS=yes FFM2_TIMEOUT_MS=60000 exits 0 board "$device" -- "$@"
    holds stderr op=
    while read -r line; do
        echo "$line"
        [[ $line =~ $pattern ]] || fail "not an operation on the board"
        ((BASH_REMATCH[1] <= limit)) || fail "too much traffic"
        limit=$((8192 + 256 * (SECONDS - start)))
    done < stderr
}

on_board "$ffm2" kat --count 1 --out vectors.rsp
digest=$(for name in pk sk ct ss; do field $name; done | basenc --base16 --decode | sha256sum)
[[ $digest == 4119649808fa1f05cd1e16a208335ba9573cd39b33fe5de5affc74671278eae9* ]] ||
    fail "not the first official vector"

private_key=$(field sk)
on_board openssl genpkey "${providers[@]}" -algorithm SIKEp751 \
    -pkeyopt "hexseed:${private_key:0:160}" -outform DER -out key.der
[[ $(basenc --base16 --wrap=0 key.der) == *"$private_key" ]] || fail "not the official key"

# Decapsulation in software accepts no ciphertext but the right one.
crypt=(openssl pkeyutl "${providers[@]}" -inkey key.der -keyform DER)
echo "It has not run on silicon." > message
on_board "${crypt[@]}" -encrypt -in message -out sealed
"${crypt[@]}" -decrypt -in sealed -out in_software
same message in_software
on_board "${crypt[@]}" -decrypt -in sealed -out in_hardware
same message in_hardware

# The board has gone, which only an operation may notice.
export FFM2_BACKEND=fpga FFM2_DEVICE=$device
FFM2_FALLBACK=no openssl pkey "${providers[@]}" -inform DER -in key.der -pubout -out public.pem
! FFM2_FALLBACK=no "${crypt[@]}" -decrypt -in sealed -out nothing 2> stderr || fail "no device"
holds stderr "cannot open $device"
"${crypt[@]}" -decrypt -in sealed -out by_fallback 2> stderr
holds stderr "falling back to software"
same message by_fallback
