#!/bin/bash
# The shortest trial: an example behind the adapters, on the bench alone.
# shellcheck source=tests/trials/common.sh
. "$(dirname "$0")/common.sh"

try 0 --no-sike "${montgomery[@]}" montgomery.v
says "passed "{edges,random,stalls,reset,wipe,timing} "skipped SIKE"
