#!/bin/bash
# Bad input gets status 2 and a few lines, with the user's file and line where there is one.
# shellcheck source=tests/trials/common.sh
. "$(dirname "$0")/common.sh"

# refuses WORDS ARGUMENT...
refuses() {
    try 2 "${@:2}"
    says "$1"
    [ "$(wc -l < output)" -le 6 ] || fail "too many lines"
}

refuses "give either the core's files or --core"
refuses "absent.v is missing" absent.v
refuses "all VHDL or all Verilog" montgomery.v barrett.vhd
iconv -t UTF-16 montgomery.v > wide.v
refuses "wide.v is not plain text" wide.v
refuses "holds other files" --build . montgomery.v

refuses "2^499 * 3^3 - 1 is not prime" --prime '27*2^499-1' montgomery.v
refuses "not a prime of the form" --prime '2^255-19' montgomery.v
refuses "p434, p503, p610, p751, p251, sqisign-251" --prime p999 montgomery.v
refuses "is not a formula" --prime '2^' montgomery.v
refuses "has more than 65536 bits" --prime '2^2^99-1' montgomery.v
refuses "R must be a whole number from 2" --montgomery 0 montgomery.v

sed 's/integer left;/integer left/' montgomery.v > syntax.v
refuses "syntax.v:25:3: syntax error" syntax.v
sed 's/state   <= estimate;/state   <= estimat;/' barrett.vhd > typo.vhd
refuses 'try-core.sh: typo.vhd:42:24: no declaration for "estimat"' typo.vhd
refuses "word_serial.sv:30:3: Cannot find file containing module: 'ffm2_custom_core'" word_serial.sv
refuses "choose the top module with --top: montgomery, pipeline" montgomery.v pipeline.sv
refuses "not found in the design: WIDE" --param WIDE=Bits montgomery.v

sed 's/\bstart\b/kick/g' montgomery.v > kick.v
refuses "kick.v:5: montgomery has no port that looks like start" kick.v
refuses "montgomery.v:15: n_prime is an input that nothing drives" montgomery.v
refuses "montgomery has no port np" --tie np=1 montgomery.v
refuses "montgomery.v:15: n_prime has 112 bits, which do not hold" --tie n_prime=P montgomery.v
refuses "montgomery.v:16: done has the wrong direction for start" --port start=done montgomery.v
refuses "montgomery.v:12: a has 448 bits, and the prime has 505" "${montgomery[@]}" \
    --prime sqisign-505 montgomery.v
sed 's/generic (/& size : natural := 1;/' barrett.vhd > sized.vhd
refuses "too large for its generic" --param size=2^40 sized.vhd
CMAKE_BUILD_PARALLEL_LEVEL=many refuses 'from 1, not "many"' "${montgomery[@]}" montgomery.v
