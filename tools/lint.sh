#!/bin/bash
# Runs every linter, and fails if any of them objects.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

if [[ ${1-} == -* ]]; then
    cat <<'END'
Usage: tools/lint.sh [PATH...]

Builds in build/ with warnings as errors, then runs clang-format, clang-tidy, shellcheck,
gofmt, flake8, mypy and Verilator's lint. With paths, given from the top of the checkout, it
builds nothing and checks only the files under them, leaving out the RTL.
END
    [[ $1 =~ ^(-h|--help)$ ]] && exit || exit 2
fi

paths=("$@")
failed=()

# Each reads file names and prints those of one kind.
existing() {
    local file

    while read -r file; do
        [ ! -f "$file" ] || echo "$file"
    done
}

# clang-tidy needs a file's flags, so it sees what this build compiles.
compiled() {
    grep -F -x -e "$compiled_files"
}

# files PATTERN: the project's files, committed or not.
files() {
    git ls-files --cached --others --exclude-standard -- "${paths[@]}" | existing | grep -E "$1"
}

# lint COMMAND...: runs it on the files named on standard input.
lint() {
    echo "Running $1"
    xargs -r -d '\n' -P "$jobs" -n 1 "$@" 2>&1 | sed -E '/^[0-9]+ warnings? generated\.$/d' ||
        failed+=("$1")
}

install_for_tests git clang-format clang-tidy shellcheck golang-go flake8 mypy
git ls-files --error-unmatch --cached --others -- "${paths[@]:-.}" > /dev/null
if [ $# = 0 ]; then
    configure strict build
    build build
    build build lint-rtl || failed+=(verilator)
fi
[ -e build/compile_commands.json ] || fail "build/ is not configured; run without paths first"
compiled_files=$(python3 -c 'import json, os, sys
for entry in json.load(sys.stdin):
    print(os.path.relpath(os.path.realpath(entry["file"])))' < build/compile_commands.json |
    grep -v '^\.\./') || fail "build/compile_commands.json names no file of this checkout"

lint clang-format --dry-run --Werror < <(files '\.(c|h|cpp|hpp)$')
lint shellcheck --external-sources < <(files '\.sh$|^\.ci/run$')
# gofmt succeeds even when it prints differences.
lint gofmt -d < <(files '\.go$')
[ -z "$(files '\.go$' | xargs -r gofmt -l)" ] || failed+=(gofmt)
lint flake8 --max-line-length 100 < <(files '\.py$')
# That folder has the types of nextpnr's module.
MYPYPATH=tools/routing lint mypy --strict --cache-dir /dev/null < <(files '\.pyi?$')
lint clang-tidy --quiet -p build --extra-arg=-Wno-unknown-warning-option \
    --extra-arg=-Wno-ignored-optimization-argument < <(files '\.(c|cpp)$' | compiled)

[ ${#failed[@]} = 0 ] || fail "objections from ${failed[*]}"
echo "No objections."
