#!/bin/bash
# Proves a modular multiplier on the cores' bench and under SIKE. See --help.
caller=$PWD
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

# Status 1 is for a core that is wrong.
trap 'exit 2' EXIT
install_for_tests python3 >&2
trap - EXIT

script=$PWD/tools/cores/try_core.py
cd "$caller"
exec python3 -B "$script" "$@"
