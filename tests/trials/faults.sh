#!/bin/bash
# A wrong core gets status 1, the cause, and a waveform that holds the failure.
# shellcheck source=tests/trials/common.sh
. "$(dirname "$0")/common.sh"

# has_waveform CASE SIGNAL: the file spans the time that the report gives, and has that signal.
has_waveform() {
    local file=$build/trial/$1.vcd time

    time=$(grep -o -P "/$1\.vcd, at \K[0-9]+" words) || fail "no waveform for $1"
    grep -q -x "#$time" "$file" || fail "$file does not hold $time ns"
    grep -q -E "^ *[$]var .* $2 " "$file" || fail "$file does not show $2"
}

try 1 --below-2p --tie n_prime=NegativeInverse montgomery.v
says "FAILED edges" "a 0x1 b 0x1 expected 0x1 actual 0x" "give --montgomery 2^448" \
    "skipped SIKE" "The core is wrong"
has_waveform edges quotient

# After its thousandth product, it never says done again.
sed 's/done <= !rst && left == 1;/done <= !rst \&\& left == 1 \&\& made < 1000; made <= made + done;/
     s/integer left;/integer left, made = 0;/' montgomery.v > tiring.v
try 1 "${montgomery[@]}" tiring.v
says "FAILED random" "the core owes a product and never signals it on done"
has_waveform edges made
[ "$(grep -m 1 '^#' "$build/trial/edges.vcd")" != "#0" ] || fail "the waveform starts at 0"

sed 's/integer left;/& wire ring = start \&\& !ring;/; s/done <= !rst/& \&\& !ring/' montgomery.v > loop.v
try 1 "${montgomery[@]}" loop.v
says "a combinational loop does not settle" "at loop.v:22"

# Adapters must not hide these. The first also calls its done ready.
sed 's/\bdone\b/ready/g; s/!rst && //; s/rst || //' montgomery.v > deaf.v
try 1 --no-sike --starts-at-zero "${montgomery[@]}" deaf.v
says "done=ready" "either side FAILED reset" "ready changed after the reset"

sed 's/868.(b_q)/868'"'"'(b)/' overlapped.sv > skewed.sv
try 1 skewed.sv
says "FAILED edges" "give --in-flight 1"

for fault in 's/if (in_valid &&/if ((in_valid || taken_q != 0) \&\&/' \
    's/&& out_ready)/\&\& (out_ready || to_give_q != Words))/'; do
    sed "$fault" word_serial.sv > hasty.sv
    try 1 --no-sike --word-serial hasty.sv ffm2_custom_core.sv
    says "passed random products of random values FAILED stalls"
done
