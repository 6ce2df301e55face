#!/bin/bash
# Usage: list_functions.sh OUTPUT LIBRARY...
# The functions of those libraries through which a program can reach ffm2's code.
set -euo pipefail

nm --dynamic --defined-only --format=just-symbols "${@:2}" | sed 's/@.*//' | sort -u |
    grep -E '^(ffm2_|EVP_(PKEY|KEM|KEYMGMT)_|OSSL_(DECODER|ENCODER|PROVIDER|STORE|LIB_CTX)_|PEM_|d2i_|i2d_)' |
    sed 's/.*/FUNCTION(&)/' > "$1"
