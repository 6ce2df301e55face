#!/bin/bash
# No command writes a file that it reads, or one file for two purposes.
# shellcheck disable=SC2094 # Reading and writing one file is the subject.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

secret=$(field ss)
decap=(decap -k encrypted.pem -i ciphertext.bin --passin file:passphrase)
encap=(encap -k public.pem)
echo sesame > passphrase
echo "6 7" > pairs
echo "a board's window" > window
echo "# no settings" > openssl.cnf
mkdir before folder
find . -maxdepth 1 -type f -exec cp {} before \;

unharmed() {
    local file

    for file in before/*; do
        same "$file" "${file#before/}"
    done
    [ ! -e new ] || fail "a file was made"
}

# clashes WITH ARGUMENT...
clashes() {
    refuses "it is the same file as that of $1" "${@:2}"
    unharmed
}

# clashes_printing FILE WITH ARGUMENT...: standard output is added to FILE.
clashes_printing() {
    ! "$ffm2" "${@:3}" >> "$1" 2> stderr || fail "no failure from: ffm2 ${*:3}"
    holds stderr "will not write standard output: it is the same file as that of $2"
    unharmed
}

# Each input against each way of writing.
for input in --key=encrypted.pem --in=ciphertext.bin --passin=passphrase; do
    flag=${input%=*} file=${input#*=}
    ln -f "$file" hard
    ln -f -s "../$file" folder/soft
    for name in "$file" "$work/folder/../$file" hard folder/soft; do
        clashes "$flag" "${decap[@]}" --secret "$name"
        clashes "$flag" "${decap[@]}" --backend sim --trace "$name"
        FFM2_BACKEND=sim FFM2_TRACE=" $name " clashes "$flag" "${decap[@]}"
        clashes "$flag" "${decap[@]}" --backend fpga --device "mmio:$name@0x10"
    done
    clashes "$flag" "${decap[@]}" --secret /dev/fd/3 3>> "$file"
    clashes_printing "$file" "$flag" "${decap[@]}"
done
clashes --key encap --key key.pem --out ./key.pem
clashes --key encap --key - --out key.pem < key.pem
clashes --key encap --key /dev/stdin --out key.pem < key.pem
clashes --in decap -k key.pem -i - -s ciphertext.bin < ciphertext.bin
clashes --in mul --in - --backend sim --trace pairs < pairs
clashes --passin "${decap[@]}" --passin file:- --secret passphrase < passphrase
clashes --check kat --check vectors.rsp --backend sim --trace vectors.rsp
OPENSSL_CONF=openssl.cnf clashes OPENSSL_CONF "${encap[@]}" --out openssl.cnf
clashes_printing pairs --in mul --in pairs
clashes_printing vectors.rsp --check kat --check vectors.rsp
clashes "the device" kat --out window --backend fpga --device mmio:window
FFM2_DEVICE=serial:window@9600 clashes_printing window "the device" selftest --backend fpga
clashes_printing window "the device" board mmio:window

# The refusal goes elsewhere if standard error is the input.
! "$ffm2" "${decap[@]}" > stdout 2>> passphrase || fail "messages may go into an input"
holds stdout "will not write standard error: it is the same file as that of --passin"
! setsid --wait "$ffm2" mul --in pairs >> pairs 2>&1 || fail "products may go into an input"
unharmed

# Two outputs, neither of which exists yet.
ln -s new dangling
ln -s ../dangling folder/chain
ln -s "$work" here
for name in new ./new "$work//new" folder/../new here/new dangling folder/chain; do
    clashes --out "${encap[@]}" --out new --secret "$name"
    clashes "the trace" "${encap[@]}" --out new --backend sim --trace "$name"
    clashes "the trace" kat --out "$name" --backend sim --trace new
done
ln -s nowhere/new astray
clashes --out "${encap[@]}" --out astray --secret ./astray

# Outputs against the redirections that common.sh makes.
for command in "mul 6 7" selftest speed kat "${decap[*]}"; do
    read -r -a words <<< "$command"
    for name in stdout /dev/stdout stderr; do
        clashes "the trace" "${words[@]}" --backend sim --trace $name
    done
done
clashes "the trace" mul 6 7 --backend sim --trace /dev/stderr --stats yes
clashes --out "${encap[@]}" --out stdout
clashes --out "${encap[@]}" --out - --secret stdout
clashes --out kat --out stderr
FFM2_LOG=public.pem FFM2_STAT=yes clashes --key "${encap[@]}" --stats yes
clashes "the log" "${encap[@]}" --log pairs --out pairs
misused "only one of --key and --passin can be standard input" "${decap[@]}" -k - --passin file:- \
    < passphrase

# On a copy, in case it gets through.
if [ -e "$(dirname "$ffm2")/ffm2-sim.so" ]; then
    cp "$ffm2" "$(dirname "$ffm2")/ffm2-sim.so" folder
    ffm2=folder/ffm2 clashes "a library in use" mul 2 3 --backend sim --trace folder/ffm2-sim.so
else
    echo "skipped: a trace over the simulator's module, which is not built"
fi

# An option that is missing from the list would get through here.
options=0
for command in $("$ffm2" --help | sed -n 's/^  \([a-z]*\) .*/\1/p'); do
    for flag in $("$ffm2" "$command" --help | sed -n '/^Options/,/^$/ s/.*\(--[a-z-]*\) FILE.*/\1/p'); do
        ! "$ffm2" "$command" "$flag" both > stdout 2> both || fail "$command $flag is not checked"
        grep -q "same file as that of $flag" stdout both || fail "$command $flag is not checked"
        options=$((options + 1))
    done
done
[ $options -ge 9 ] || fail "only $options options were found in the help"

# What does no harm.
"$ffm2" "${decap[@]}" --stats yes > log 2>&1
"$ffm2" "${decap[@]}" --stats yes --hex --secret /dev/stderr >> log 2>&1
"$ffm2" "${decap[@]}" --stats yes --hex --secret /dev/fd/3 >> log 2>&1 3>&1
[[ $(grep -c "$secret" log) = 3 && $(grep -c op=decaps log) = 3 ]] || fail "the log lacks a line"
"$ffm2" "${encap[@]}" --out /dev/null --secret /dev/null --backend sim --trace /dev/null \
    < /dev/null > /dev/null 2>&1 || fail "/dev/null cannot be shared"
[ "$("$ffm2" "${encap[@]}" --hex --out /dev/stderr 2>&1 | wc -l)" = 2 ] || fail "nor can a pipe"
"$ffm2" kat -a SIKEp434 --count 2 --out unprinted > unprinted
same unprinted vectors.rsp
prints "" "${encap[@]}" --out log --secret folder/log < log
prints "" "${encap[@]}" --out twin --secret folder/twin
cat key.pem - <<< "" > bundle
prints "$secret" decap -k bundle -i ciphertext.bin --passin file:bundle
FFM2_TRACE=passphrase FFM2_DEVICE=mmio:passphrase prints "$secret" "${decap[@]}"
exits 0 info --backend sim --trace stdout
unharmed
