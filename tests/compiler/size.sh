#!/bin/bash
# Usage: size.sh BYTES FILE...
# Each file has every table and program in it, and must not be larger.
set -euo pipefail

for file in "${@:2}"; do
    bytes=$(stat --dereference --format %s "$file")
    echo "${file##*/}: $bytes bytes"
    [ "$bytes" -le "$1" ] || { echo "That is more than $1." >&2 && exit 1; }
done
