#!/bin/bash
# No block that the command frees holds a secret. $2 is the provider, $3 the module that searches
# the blocks, and $4 the command with a planted fault.
provider=$(realpath "$2") module=$(realpath "$3") forgetful=$(realpath "$4")
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

hex() {
    od -A n -v -t x1 | tr -d ' \n'
}

secret=$(field ss)
message=CF9297D43C3E763A1B96D658428EC356
private=$(field sk)
private=${private%"$(field pk)"}
passphrase=Qv7-mZx2_kW9pLr4
export FREED_MEMORY_SECRETS FREED_MEMORY_REPORT=$work/report
FREED_MEMORY_SECRETS="key=$private passphrase=$(printf %s $passphrase | hex) message=$message"
FREED_MEMORY_SECRETS+=" secret=$secret"

# watch PROGRAM: makes it the command, with the module preloaded into nothing else.
watch() {
    printf '#!/bin/bash\nLD_PRELOAD=%q exec %q "$@"\n' "$module" "$1" > watched
    chmod +x watched
    ffm2=$work/watched
}

nothing_found() {
    grep -q "^searched [1-9]" report || fail "no block was searched"
    ! grep -q "^found" report || fail "$(< report)"
    rm report
}

# wipes CHECK...: one of the checks of common.sh.
wipes() {
    "$@"
    nothing_found
}

# A reader whose buffer grows would have to move the start of this.
padded() {
    cat "$1"
    seq 50000
}

echo $passphrase > plain
printf '%s\r\n' $passphrase > crlf
{ printf '\377\376' && iconv -t UTF-16LE crlf; } > utf16
encrypt "$provider" file:plain > locked.pem
encrypt "$provider" file:crlf > locked_crlf.pem
sed '/^-/d' locked.pem | base64 -d > locked.der
real=$ffm2

watch "$forgetful"
prints "$secret" decap -k key.pem -i ciphertext.bin
holds report "found key, base64"
rm report
prints "$secret" decap -k locked.pem -i ciphertext.bin --passin file:plain
holds report "found key, raw"
holds report "found passphrase, raw"
rm report

# kat has no reason to wipe, since the official vectors are public.
watch "$real"
prints "" kat -a SIKEp434 --count 1 --out out.rsp
holds report "found secret, raw"
holds report "found secret, hexadecimal"
holds report "found message, raw"
rm report

for key in public.pem key.pem key.der "locked.pem --passin file:plain"; do
    read -r -a words <<< "$key"
    wipes prints "$secret" encap -k "${words[@]}" -o out --message $message
done
for form in "" --hex; do
    wipes prints "" encap -k public.pem -o out -s shared --message $message $form
    wipes exits 0 encap -k public.pem -o - -s shared --message $message $form
    for target in shared - /dev/stderr; do
        wipes exits 0 decap -k key.pem -i ciphertext.hex -s $target $form
    done
done

decap=(decap -i ciphertext.bin -k)
wipes prints "$secret" "${decap[@]}" key.pem
wipes prints "$secret" "${decap[@]}" key.der --cpu portable
wipes prints "$secret" "${decap[@]}" - < <(cat key.der)
wipes prints "$secret" "${decap[@]}" - < <(padded key.pem)
wipes prints "$secret" "${decap[@]}" <(cat public.pem key.pem key.pem)
wipes prints "$secret" "${decap[@]}" <(printf '\377\376' && iconv -t UTF-16LE key.pem)
wipes prints "$secret" decap -k key.pem -i - < <(cat ciphertext.hex)
wipes exits 0 "${decap[@]}" key.pem --backend fpga --device serial:absent
for key in locked.pem locked.der; do
    for source in pass:$passphrase env:WORD file:plain file:crlf file:utf16 file:-; do
        WORD=$passphrase wipes prints "$secret" "${decap[@]}" $key --passin "$source" \
            < <(cat plain && seq 5000)
    done
done
wipes prints "$secret" "${decap[@]}" locked_crlf.pem --passin file:crlf

# Failures, at each stage that holds a secret.
head -c 200 key.der > cut.der
head -n 4 key.pem > cut.pem
sed 4d key.pem > gap.pem
{ head -c -1 key.der && printf '\377'; } > large.der
for key in cut.der cut.pem gap.pem large.der; do
    wipes refuses "$key: " "${decap[@]}" $key
done
wipes refuses "too large" "${decap[@]}" <(cat key.pem && seq 200000)
wipes refuses "too large" "${decap[@]}" locked.pem --passin file:<(padded plain)
wipes refuses "wrong passphrase" "${decap[@]}" encrypted.pem --passin file:crlf
wipes refuses "wrong passphrase" "${decap[@]}" locked.pem --passin "pass:$passphrase?"
wipes refuses "cannot read absent" "${decap[@]}" absent --passin file:plain
wipes refuses "cannot read absent" decap -k key.pem -i absent
wipes refuses "wrong length" decap -k key.pem -i key.der
wipes refuses "No space left" "${decap[@]}" key.pem -s /dev/full
wipes refuses "No space left" encap -k key.pem -o /dev/full -s shared --message $message
wipes refuses "--message has 17 bytes" encap -k key.pem -o out --message ${message}00
wipes refuses absent "${decap[@]}" key.pem --backend fpga --device serial:absent --fallback no

# OpenSSL frees its base64 decoder unwiped, with the line at which it stopped. Only that small block
# is excused.
sed '4s/^./!/' key.pem > spoiled.pem
refuses "bad base64" "${decap[@]}" spoiled.pem
sed -i -E '/^found key, base64, in a freed block of 1?[0-9]{2} bytes/d' report
nothing_found

command -v script > /dev/null || { echo "skipped: the prompt needs script(1)" && exit 77; }
answering $passphrase "${decap[@]}" locked.pem
holds stdout "$secret"
nothing_found
