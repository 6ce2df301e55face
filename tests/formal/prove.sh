#!/bin/bash
# prove.sh GENERATOR PROOF: proves the assertions of a part of the RTL for all time, by induction
# from a reset. Then it plants each of that proof's faults, and the proof must fail.
set -euo pipefail

generator=$1 proof=$2
here=$(cd "$(dirname "$0")" && pwd)
for tool in yosys yosys-smtbmc z3; do
    command -v $tool >/dev/null || {
        echo "skipped: $tool is not installed"
        exit 77
    }
done

# No control logic depends on the size of p, except through the words of a number.
prime=(1 2 0 -1)
top=${proof}_proof
depth=2

# A fault is a module, some of its text, and what replaces that.
case $proof in
queue)
    faults=(ffm2_queue "1)'(pop_i) : '0" "1)'(pop_i && !push_i) : '0"
        ffm2_queue 'if (push_i) entries_q' 'entries_q')
    ;;
fast)
    top='ffm2_core -chparam Core 1'
    faults=(ffm2_fast_pipeline 'closed_gaps(RemainderAt)' 'closed_gaps(RemainderAt - 1)'
        ffm2_outlet 'has_room_i && !owed_q[DepthBits]' 'has_room_i'
        ffm2_outlet 'in_ready_o = may_start && !wiping_o' 'in_ready_o = may_start')
    ;;
wide)
    top='ffm2_core -chparam Core 4'
    faults=(ffm2_fast_core "has_room[i:0] == (i + 1)'(2 ** i)" 'has_room[i]'
        ffm2_fast_core '.any_at[LastAt])' '.at[LastAt])'
        ffm2_fast_core 'rst_ni && at[LastAt-1]' 'rst_ni && at[LastAt]')
    ;;
paper)
    top='ffm2_core -chparam Core 0' depth=9
    faults=(ffm2_paper_core 'int Lag = 7' 'int Lag = 6'
        ffm2_paper_core '!paired_q && first_q' 'first_q')
    ;;
hazards)
    faults=(ffm2_scoreboard 'next_reads_i, next_reads_i}' "1'b0, next_reads_i}"
        ffm2_scoreboard '{next_reserves_i,' "{1'b0,"
        ffm2_scoreboard 'reserves_i && target_i == next' "1'b0"
        ffm2_coprocessor 'expects_products && collector_full' "expects_products && 1'b0"
        ffm2_coprocessor 'to_factors && factors_full' "to_factors && 1'b0")
    ;;
axi)
    depth=3
    faults=(ffm2_axi_link '(!s_axi_bvalid || s_axi_bready)' "1'b1"
        ffm2_axi_link 'if (reading_q) s_axi_rdata' 's_axi_rdata')
    ;;
runner)
    prime=(1 61 0 -1)
    faults=(ffm2_runner 'ImageLatency + 3' 'ImageLatency + 2'
        ffm2_image_memory "25'(TrailerWords + 1)" "25'(TrailerWords)"
        ffm2_image_memory 'valid_i && fits_q && in_image_q' 'valid_i && in_image_q'
        ffm2_player 'OpCall && !in_routine_q' 'OpCall')
    ;;
*)
    echo "$0: there is no proof named $proof" >&2
    exit 2
    ;;
esac

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
"$generator" ffm2_prime_pkg.sv "${prime[@]}"
files=$("$here/../../rtl/sources.sh" axi)
(cd "$here/../.." && xargs cp -t "$scratch" tests/formal/*.sv <<<"$files")
# With all 32 entries of the collector's queue, the solver takes minutes for each run.
sed -i 's/int DepthBits = 5;/int DepthBits = 2;/' ffm2_collector.sv
packages="ffm2_prime_pkg.sv $(grep -o '[^/]*_pkg.sv' <<<"$files" | xargs)"
modules=$(find . -name '*.sv' ! -name '*_pkg.sv' | sort | xargs)
# No rule depends on what these compute, so the proofs let them give any value.
abstracted=$(printf "t:*ffm2_%s* " multiplier word_product fast_operands karatsuba_join fold \
    modular_adder inverter register_file secret crc32 ring_ram banked_ram term buffer)
printf 'initial\nassume (not [rst_ni])\n' >reset.smtc

# Returns 0 for a proof. A failed assertion is named in the file `log`.
prove() {
    local check=(yosys-smtbmc -s z3 --logic QF_BV --unroll --noincr --noprogress
        --smtc reset.smtc -t "$depth")

    : >log
    yosys -q -p "read_verilog -sv -formal -defer -DFFM2_PLAIN $packages $modules
                 hierarchy -check -top $top; proc; cutpoint $abstracted; flatten
                 opt -keepdc; memory -nordff; opt -keepdc
                 async2sync; dffunmap; write_smt2 -nomem model.smt2" &&
        "${check[@]}" --presat model.smt2 >log && "${check[@]}" -i model.smt2 >log
}

prove || {
    cat log
    exit 1
}
echo "proved: $(grep -c 'yosys-smt2-assert' model.smt2) assertions, by induction over $depth cycles"

for ((k = 0; k < ${#faults[@]}; k += 3)); do
    file=${faults[k]}.sv
    sound=$(<"$file")
    echo "${sound/"${faults[k + 1]}"/"${faults[k + 2]}"}" >"$file"
    if prove || ! grep -q 'Assert failed' log; then
        echo "no assertion fails with \"${faults[k + 2]}\" for \"${faults[k + 1]}\" in $file"
        exit 1
    fi
    echo "a fault in $file fails $(sed -n 's/.*Assert failed in [^:]*: //p' log | sort -u | xargs)"
    echo "$sound" >"$file"
done
