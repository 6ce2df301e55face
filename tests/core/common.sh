# shellcheck shell=sh disable=SC2034
# Sourced by the scripts here, whose first argument is the generator of prime packages.
generator=$1
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The tools work in the scratch folder, on names without spaces.
files=$("$here/../../rtl/sources.sh" core)
# shellcheck disable=SC2086
(cd "$here/../.." && cp $files "$scratch")
cd "$scratch" || exit 1
package=ffm2_prime_pkg.sv
sources="$package $(echo "$files" | sed 's|.*/|./|' | tr '\n' ' ')"

fails_with() {
    "$here/fails_with.sh" "$@"
}

need() {
    command -v "$1" >/dev/null || {
        echo "skipped: $1 is not installed"
        exit 77
    }
}
