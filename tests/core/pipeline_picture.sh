#!/bin/sh
# pipeline_picture.sh TRACE_PROGRAM [--write]: checks that docs/pipeline.svg shows what the cores
# do now, or draws it again.
set -eu
command -v python3 >/dev/null || {
    echo "skipped: python3 is not installed"
    exit 77
}
root=$(dirname "$0")/../..
picture=$root/docs/pipeline.svg

trace=$("$1")
drawn=$(echo "$trace" | python3 -X utf8 "$root/tools/synthesis/pipeline_picture.py")
if [ "${2-}" = --write ]; then
    echo "$drawn" >"$picture"
elif [ "$drawn" != "$(cat "$picture")" ]; then
    echo "docs/pipeline.svg is out of date: build the target pipeline-picture"
    exit 1
fi
