#!/bin/sh
# gates.sh GENERATOR ours|pre_adder: mapped gates give figures only if they compute rightly.
set -eu
# shellcheck source=tests/core/common.sh
. "$(dirname "$0")/common.sh"
need yosys
need python3
synthesize=$here/../../tools/synthesis/synthesize.sh
# Spare memory then holds a pattern, so that a read beyond the engine's arrays crashes every time.
export PYTHONMALLOC=debug

if [ "$2" = pre_adder ]; then
    # Yosys 0.23 maps this core of ours wrongly unless ffm2_leaf stays a module of its own.
    "$generator" $package 5 248 0 -1
    "$synthesize" ours "$PWD/$package" ffm2_core Core=0
    cat ours/gates.log

    "$generator" $package 1 31 0 -1
    core=$here/limb_sums/ffm2_custom_core.sv
    "$synthesize" -t ffm2_custom_core out "$PWD/$package" ffm2_core Core=3 -DCURED "$core"
    cat out/gates.log out/synthesis
    grep -q -x "dsp 5" out/synthesis
    grep -q -E '^path [1-9][0-9]?\.' out/synthesis
    if "$synthesize" out "$PWD/$package" ffm2_core Core=3 "$core" 2>errors; then
        echo "skipped: $(yosys -V) maps the sum of the limbs rightly"
        exit 77
    fi
    grep "the mapped gates are wrong" errors || { cat errors && exit 1; }
    [ ! -e out/synthesis ] && [ ! -e out/netlist.json ]
    exit
fi

"$generator" $package 1 4 3 -1
"$synthesize" out "$PWD/$package" ffm2_core Core=1
cat out/gates.log

# planted FAULT MESSAGE
planted() {
    python3 "$here/plant_gate.py" "$1" <out/netlist.json >planted.json
    fails_with "$2" python3 -B "$here/../../tools/cores/gates.py" planted.json $package
}
planted table "the mapped gates are wrong"
planted open "is undefined"
planted driver "without a driver"
planted clock "its clock is not"
planted mode "there is no model of IS_C_INVERTED"
