#!/bin/bash
# route_netlist.sh FOLDER SEED: places, routes and times FOLDER/netlist.json, which has the ports of
# pins.xdc. What it writes goes to FOLDER/seed-SEED, and serves again for the same netlist.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
part=xc7a200tfbg484-1
database=${FFM2_XRAY_DATABASE:-/usr/share/prjxray/database}/artix7/timings
seed=$2
version=$(nextpnr-himbaechel-xilinx --version 2>&1 | sed 's/.*(Version \(.*\))/\1/')
mkdir -p "$1/seed-$seed"
cd "$1/seed-$seed"
inputs="$version $(cat ../netlist.json "$here"/{route_netlist.sh,dump.py,pins.xdc} | cksum)"

if [ "$(cat inputs 2> /dev/null)" != "$inputs" ]; then
    rm -f ./*
    echo "Placing and routing; the log is $PWD/nextpnr.log" >&2
    # The default placer fails on so many cells. The frequency only weighs the paths.
    nextpnr-himbaechel-xilinx -q -l nextpnr.log --device $part -o "xdc=$here/pins.xdc" \
        --json ../netlist.json --placer static --router router2 --seed "$seed" --threads 1 \
        --freq 150 --timing-allow-fail --post-route "$here/dump.py" --sdf routed.sdf \
        --report report.json 2> errors || {
        tail -n 5 errors >&2
        echo "${0##*/}: nextpnr failed; see $PWD/nextpnr.log" >&2
        exit 1
    }
    echo "Routed on an $part by nextpnr $version with seed $seed, in $((SECONDS / 60)) min" > run
    echo "$inputs" > inputs
fi
cat run
python3 -B "$here/timing.py" . "$database"
