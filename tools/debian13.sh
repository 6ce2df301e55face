#!/bin/bash
# Runs a command in a cached Debian 13 root, for OpenSSL 3.5 and the ECP5 tools, or in one of
# Debian's testing suite, for the Xilinx tools.
set -euo pipefail

usage() {
    cat <<'END'
Usage: tools/debian13.sh [--testing] [--install PACKAGES] [--share FOLDER]... [--scratch] COMMAND...

Runs COMMAND in a Debian 13 root, which debootstrap makes at first use from the mirror that apt
uses. The checkout appears there under its own path. Needs root or sudo; COMMAND runs as the caller.

  --testing            use a root of Debian's testing suite, forky, instead
  --install PACKAGES   first install those of these space-separated packages that are missing
  --share FOLDER       make FOLDER appear under its own path as well
  --scratch            run COMMAND as root, and then forget what it changed in the root

FFM2_DEBIAN13_ROOT     where the root is kept (default /var/cache/ffm2/debian13)
FFM2_FORKY_ROOT        the same for --testing (default /var/cache/ffm2/forky)
FFM2_DEBIAN_MIRROR     another mirror, for a system whose apt does not use Debian's
END
}

fail() {
    echo "debian13.sh: $*" >&2
    exit 1
}

host_mirror() {
    # shellcheck disable=SC2016 # apt expands the field
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' | sed -n 1p
}

# The root takes its name only when it is complete, so an interrupted run starts afresh.
bootstrap() {
    local partial=$root.partial mirror=${FFM2_DEBIAN_MIRROR:-}

    [ ! -e "$root" ] || fail "$root exists and was not made by this script"
    if ! command -v debootstrap > /dev/null || [ -z "${mirror:-$(host_mirror)}" ]; then
        apt-get -qq update
        apt-get -qq -y -o DPkg::Lock::Timeout=300 install debootstrap
    fi
    mirror=${mirror:-$(host_mirror)}
    [ -n "$mirror" ] || fail "apt uses no Debian mirror; set FFM2_DEBIAN_MIRROR"

    echo "Making a root of Debian $suite in $root"
    rm -rf --one-file-system "$partial"
    # One script serves both suites, and an older debootstrap does not know it by the newer's name.
    unshare --mount debootstrap --variant=minbase "$suite" "$partial" "$mirror" \
        /usr/share/debootstrap/scripts/sid > "$root.log" 2>&1 ||
        fail "debootstrap failed; see $root.log"
    apt-config dump Acquire::http Acquire::https Acquire::Check-Date Acquire::Check-Valid-Until \
        > "$partial/etc/apt/apt.conf.d/50host"
    echo force-unsafe-io > "$partial/etc/dpkg/dpkg.cfg.d/unsafe-io"
    # Installing a server must not start it.
    printf '#!/bin/sh\nexit 101\n' > "$partial/usr/sbin/policy-rc.d"
    chmod +x "$partial/usr/sbin/policy-rc.d"
    touch "$partial/$marker"
    mv -T "$partial" "$root"
}

# From here on, changes go to memory that ends with the mount namespace.
cover_root() {
    mkdir -p "$root.scratch"
    mount -t tmpfs tmpfs "$root.scratch"
    mkdir "$root.scratch"/{upper,work,root}
    mount -t overlay overlay "$root.scratch/root" \
        -o "lowerdir=$root,upperdir=$root.scratch/upper,workdir=$root.scratch/work"
    root=$root.scratch/root
    mount_into_root
}

mount_into_root() {
    local folder

    mount -t proc proc "$root/proc"
    mount --rbind /dev "$root/dev"
    for folder in "${shared[@]}"; do
        mkdir -p "$root$folder"
        mount --bind "$folder" "$root$folder"
    done
}

is_installed() {
    local architecture

    [[ $1 == *:* ]] && architecture=${1#*:} || architecture=$(dpkg --print-architecture)
    # shellcheck disable=SC2016 # dpkg-query expands the field
    chroot "$root" dpkg-query -W -f '${db:Status-Status} ${Architecture}\n' "$1" 2> /dev/null |
        grep -E "^installed (all|$architecture)$" > /dev/null
}

install_missing() {
    local package missing=()

    for package in "${packages[@]}"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing in the root of Debian $suite: ${missing[*]}"
    cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
    # shellcheck disable=SC2016 # the inner shell expands them
    chroot "$root" env -i "${environment[@]}" "${proxies[@]}" DEBIAN_FRONTEND=noninteractive sh -ec '
        dpkg --configure -a
        for package; do
            case $package in *:*) dpkg --add-architecture "${package#*:}" ;; esac
        done
        apt-get -qq update
        apt-get -qq -y --no-install-recommends install "$@"
        apt-get clean' sh "${missing[@]}" > "$root.log" 2>&1 ||
        fail "installing failed; see $root.log"
}

checkout=$(cd "$(dirname "$0")/.." && pwd -P)
suite=trixie
root=${FFM2_DEBIAN13_ROOT:-/var/cache/ffm2/debian13}
marker=.made-by-ffm2
environment=(PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 HOME=/tmp "TERM=${TERM:-dumb}")
proxies=(${http_proxy:+"http_proxy=$http_proxy"} ${https_proxy:+"https_proxy=$https_proxy"}
    ${no_proxy:+"no_proxy=$no_proxy"})
arguments=("$@")
packages=()
scratch=no
shared=("$checkout")

while [[ ${1:-} == -* ]]; do
    case $1:$# in
    -h:* | --help:*) usage && exit ;;
    --scratch:*) scratch=yes && shift && continue ;;
    --testing:*) suite=forky root=${FFM2_FORKY_ROOT:-/var/cache/ffm2/forky} && shift && continue ;;
    --install:1 | --share:1) usage >&2 && exit 2 ;;
    --install:*) read -r -a more <<< "${2//$'\n'/ }" && packages+=("${more[@]}") ;;
    --share:*) shared+=("$(realpath -e "$2")") ;;
    *) usage >&2 && exit 2 ;;
    esac
    shift 2
done
[ $# -gt 0 ] || { usage >&2 && exit 2; }
root=$(realpath -m "$root")

# Start again as root in a mount namespace of our own: its mounts end with the command.
if [ -z "${FFM2_DEBIAN13_CALLER:-}" ]; then
    as_root=()
    if [ "$(id -u)" != 0 ]; then
        command -v sudo > /dev/null || fail "needs root or sudo"
        as_root=(sudo)
    fi
    exec "${as_root[@]}" env "FFM2_DEBIAN13_CALLER=$(id -u):$(id -g)" "FFM2_DEBIAN13_ROOT=$root" \
        "FFM2_FORKY_ROOT=$root" "FFM2_DEBIAN_MIRROR=${FFM2_DEBIAN_MIRROR:-}" "${proxies[@]}" \
        unshare --mount "$0" "${arguments[@]}"
fi

mkdir -p "$(dirname "$root")"
{
    flock 9
    [ -e "$root/$marker" ] || bootstrap
    mount_into_root
    install_missing
} 9> "$root.lock" >&2

user=$FFM2_DEBIAN13_CALLER
if [ $scratch = yes ]; then
    cover_root
    user=0:0
fi
folder=$(pwd -P)
[ -d "$root$folder" ] || folder=$checkout
exec chroot --userspec="$user" "$root" env -i -C "$folder" "${environment[@]}" "$@"
