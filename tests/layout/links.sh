#!/bin/bash
# Each link between the pages leads to a file and a heading, and each source file that they name
# exists.
# shellcheck source=tests/layout/common.sh
. "$(dirname "$0")/common.sh"

# As a heading becomes an anchor on the usual code hosts.
# shellcheck disable=SC2016 # Markdown's backquotes
anchors() {
    sed -n '/^```/,/^```/d; s/^#\+ //p' "$1" | LC_ALL=C tr -cd 'A-Za-z0-9 _\n-' | tr 'A-Z ' 'a-z-'
}

check_links() {
    local link file

    while read -r link; do
        file=${1%/*}/${link%%#*}
        [[ $link != '#'* ]] || file=$1
        if [ ! -e "$file" ]; then
            echo "$1: no file for $link"
        elif [[ $link == *'#'* ]]; then
            : "${headings[$file]:=$(anchors "$file")}"
            [[ $'\n'${headings[$file]}$'\n' == *$'\n'"${link#*#}"$'\n'* ]] ||
                echo "$1: no heading for $link"
        fi
    done < <(grep -o -P '\]\(\K(?!https?:)[^)]+' "$1")
}

# A path counts if it starts with one of the top folders. NAME and the like stand for any name.
check_paths() {
    local folders path

    folders=$(printf '%s|' */)
    while read -r path; do
        [[ -e $path || $path == *NAME* ]] || echo "$1: no file for $path"
    done < <(grep -o -P "\`\K(${folders%|})[\w/.-]*\.(c|h|cpp|sv|sh|cmake|txt|md)(?=[\` ])" "$1")
}

check() {
    local page
    local -A headings

    ! for page in ./*.md docs/*.md; do
        check_links "$page"
        check_paths "$page"
    done | grep .
}

check || fail "the pages lead nowhere there"
catches README.md '[a](docs/absent.md)' 'no file for docs/absent.md'
catches docs/ffm2.md '[a](cores.md#absent)' 'no heading for cores.md#absent'
# shellcheck disable=SC2016 # Markdown's backquotes
catches docs/ffm2.md '`sike/soft/soft.c`' 'no file for sike/soft/soft.c'
