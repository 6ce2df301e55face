#!/bin/bash
# What only a terminal gets: progress, the reminder, hexadecimal and a prompt.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

command -v script > /dev/null || { echo "skipped: script(1) is not installed" && exit 77; }

on_terminal kat -a SIKEp434 --count 2 --out out.rsp < /dev/null
holds stdout $'SIKEp434: vectors 1 to 2 of 2, decaps\r'
same out.rsp vectors.rsp
on_terminal kat -a SIKEp434_compressed --count 1 --out compressed.rsp < /dev/null
holds stdout $'SIKEp434_compressed: vectors 1 to 1 of 1, decaps\r'
on_terminal kat --check vectors.rsp < /dev/null
holds stdout $'SIKEp434: vectors 1 to 2 of 2, encaps\r'

on_terminal decap --key key.pem --in ciphertext.bin --secret - < /dev/null
holds stdout "SIKE was broken in 2022"
holds stdout "$(field ss)"

answering sesame decap --key encrypted.pem --in ciphertext.bin
holds stdout "$(field ss)"
! grep -q sesame stdout || fail "the passphrase was shown"

# The terminal gets its echo back, whether the answer is right, too long, absent or Ctrl-C.
cat > session <<END
#!/bin/bash
trap : INT
env --default-signal=INT $(printf %q "$ffm2") "\$@"
echo "status \$?"
stty -a
END
chmod +x session
for answer in 0:sesame "1:$(printf 'x%.0s' {1..2000})" $'1:\004' $'130:\003'; do
    ffm2=./session answering "${answer#*:}" decap --key encrypted.pem --in ciphertext.bin
    holds stdout "status ${answer%%:*}"
    holds stdout " echo "
done
