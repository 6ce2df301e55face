#!/bin/sh
# sources.sh [DESIGN]: that design's files, from the top of the checkout and in the order in which a
# tool must read them, after a prime's package. Without an argument, the names of the designs.
set -eu
cd "$(dirname "$0")/.."
export LC_ALL=C

# Each design, and the folders of rtl/ that it takes its modules from. Their order bears on the
# names that Yosys gives to cells, and so on the routed figures.
designs='core         core
adapters     adapters
link         core link
coprocessor  core coprocessor
axi          axi coprocessor core link
compact      core coprocessor compact
ulx3s        core coprocessor compact link ulx3s'

if [ $# = 0 ]; then
    echo "$designs" | cut -d ' ' -f 1
    exit
fi
folders=$(echo "$designs" | sed -n "s/^$1  *//p")
files=$(for folder in ${folders:?no design is named $1}; do printf '%s\n' rtl/"$folder"/*.sv; done)
echo "$files" | sed -n '/_pkg\.sv$/p'
echo "$files" | sed '/_pkg\.sv$/d'
