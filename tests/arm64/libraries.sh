#!/bin/sh
# Unpacks Debian's arm64 libraries into FOLDER/include and FOLDER/lib: libraries.sh FOLDER.
# Some cannot be installed beside the machine's own, so apt works in a folder of its own here.
set -eu
rm -rf "$1"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/lists/partial" "$work/root"
touch "$work/status"

arm64_apt() {
  apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures::=arm64 -o APT::Sandbox::User="$(id -un)" \
    -o Dir::State::Lists="$work/lists" -o Dir::State::Status="$work/status" -o Dir::Cache="$work" "$@"
}

arm64_apt update
(cd "$work" && arm64_apt download libtcc-dev libgc-dev libgc1 libgmp-dev libgmp10 libedit-dev \
  libncurses-dev libbsd-dev libmd-dev)
for package in "$work"/*.deb; do
  dpkg-deb --extract "$package" "$work/root"
done
cp "$work"/root/usr/include/aarch64-linux-gnu/*.h "$work/root/usr/include"
mkdir -p "$1"
mv "$work/root/usr/include" "$1/include"
mv "$work/root/usr/lib/aarch64-linux-gnu" "$1/lib"
