#!/usr/bin/env bash
# Installs a build, moves the tree, and uses it from outside as a user would. Usage: installed.sh SOURCE BUILD
set -euo pipefail
source=$1 build=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset LD_LIBRARY_PATH

expect() {
  [[ $1 == *"$2"* ]] && return
  printf 'expected "%s" in:\n%s\n' "$2" "$1"
  exit 1
}

cmake --install "$build" --prefix "$work/first" >/dev/null
mv first prefix
cp -r "$source/docs/examples" .
expect "$(prefix/bin/tannery info product-1024)" 676

cmake -S examples -B examples/build -G Ninja -DCMAKE_PREFIX_PATH="$work/prefix" >/dev/null
cmake --build examples/build
expect "$(examples/build/decode_c)" "word 0: 2 flips, message xxxxxxxx"
expect "$(examples/build/protect_c)" "100000 bytes, 0 damaged ranges"
expect "$(examples/build/stream_cpp)" "999 clean, 1 corrected"

library=$(find prefix -name libtannery.so)
read -ra flags < <(PKG_CONFIG_PATH=$work/$(dirname "$library")/pkgconfig pkg-config --cflags --libs tannery)
cc -std=c99 -pedantic -Wall -Wextra -Werror examples/decode.c "${flags[@]}" -o by_pkg_config
expect "$(./by_pkg_config)" "2 flips"

expect "$(readelf -d "$library")" "soname: [libtannery.so.0."
symbols=$(nm -D --defined-only -C "$library" | cut -d' ' -f3-)
expect "$symbols" "tannery::Decoder::decode("
if grep -vE '^(tannery_|tannery::|(typeinfo|typeinfo name|vtable) for tannery::Error)' <<<"$symbols" ||
  grep -E 'detail::|kernels::' <<<"$symbols"; then
  echo "these symbols are not public"
  exit 1
fi
while read -r function; do
  expect "$symbols" "$function"
done < <(grep -oE 'tannery_[a-z_]+\(' prefix/include/tannery/tannery.h | tr -d '(')

expect "$(<prefix/share/man/man1/tannery.1)" '.B \-\-max\-rounds N'
# shellcheck source=tools/packaging/completion.bash
source prefix/share/bash-completion/completions/tannery
completed() {
  COMP_WORDS=(tannery "$@") COMP_CWORD=$#
  _tannery prefix/bin/tannery "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  echo "<${COMPREPLY[*]}>"
}
expect "$(completed de)" "<decode>"
expect "$(completed decode ld)" "<ldpc-2048>"
expect "$(completed decode x --era)" "<--erasures>"
expect "$(completed decode x --decoder mi)" "<min-sum>"
expect "$(completed decode x --format stream)" "<stream stream-lsb>"

if command -v dpkg-shlibdeps >/dev/null; then
  cpack --config "$build/CPackConfig.cmake" -B package >/dev/null
  expect "$(dpkg-deb --field package/*.deb Depends)" libtbb
fi
