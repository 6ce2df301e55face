#!/bin/bash
# Usage: run.sh MODULE LIMIT COMMAND...
# Runs the command as small_stack.h describes, and fails if a call takes more than LIMIT bytes.
set -euo pipefail
report=$(mktemp)
trap 'rm "$report"' EXIT

# Binding a test's own symbols late would count as the stack of a call.
LD_BIND_NOW=1 LD_PRELOAD=$1 SMALL_STACK_REPORT=$report "${@:3}"
read -r taken function < <(sort -n "$report" | tail -n 1) || { echo "No call was seen." && exit 1; }
echo "The deepest call was to $function: $taken bytes of stack."
[ "$taken" -le "$2" ] || { echo "That is over the limit of $2." && exit 1; }
