# shellcheck shell=bash
# Sourced by the scripts beside it: installs what is missing and builds into build/.
# Everything here writes to standard error, so that the program's own output can be piped.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
venv=$build/venv
build_packages=(g++ cmake ninja-build libxsimd-dev libtbb-dev libfmt-dev libcli11-dev nlohmann-json3-dev
  libeigen3-dev libspectra-dev libxxhash-dev zlib1g-dev)
test_packages=(libgtest-dev libbenchmark-dev bsdutils libopenmpi-dev openmpi-bin libitpp-dev
  pkg-config qemu-user dpkg-dev file python3-dev)
# shellcheck disable=SC2034 # used by the scripts that source this one
python_test_packages=(nanobind numpy scipy pytest galois stim)

# Installs those of the given Debian packages that are missing. Elsewhere CMake names what it cannot find.
install_packages() {
  command -v apt-get >/dev/null || return 0
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
} >&2 </dev/null

# Installs packages into a virtual environment under build/, at the versions in tools/constraints.txt.
install_python_packages() {
  install_packages python3 python3-venv
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check --constraint "$root/tools/constraints.txt" "$@"
} >&2 </dev/null

# Usage: build_targets TARGET [CMAKE OPTION...]. It is silent when there is nothing to do.
build_targets() {
  local target=$1 plan
  shift
  install_packages "${build_packages[@]}"
  mkdir -p "$build"
  (
    flock 9 # several of these scripts may start at once in a pipeline
    if [[ ! -f $build/CMakeCache.txt ]]; then
      cmake -S "$root" -B "$build" -G Ninja "$@"
    elif (($# > 0)) || [[ ! -f $build/build.ninja && ! -f $build/Makefile ]]; then
      cmake -S "$root" -B "$build" "$@"
    fi
    plan=$(cmake --build "$build" --target "$target" -- -n)
    [[ $plan == *"no work to do"* ]] || cmake --build "$build" --target "$target" --parallel "$(nproc)"
  ) 9>"$build/.lock"
} >&2 </dev/null

# The program, and the decoders of others that it is compared with.
build_peers() {
  install_packages "${test_packages[@]}" python3
  build_targets tannery_cli -DTANNERY_BUILD_TESTS=ON
  build_targets tannery_itpp
  build_targets tannery_time
}

# Usage: configure_sanitized FOLDER [CMAKE OPTION...]. Clang, with AddressSanitizer and UBSan.
configure_sanitized() {
  local folder=$1
  shift
  install_packages "${build_packages[@]}" "${test_packages[@]}" clang libclang-rt-dev
  local skipped="avx2;avx512" # to save time, all but portable and the widest that this CPU has
  if grep -qw avx2 /proc/cpuinfo; then skipped="sse2;avx512"; fi
  if grep -qw avx512bw /proc/cpuinfo; then skipped="sse2;avx2"; fi
  cmake -S "$root" -B "$folder" -G Ninja -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_CXX_FLAGS=-O1 -DTANNERY_SANITIZE=address,undefined -DTANNERY_BUILD_TESTS=ON \
    -DTANNERY_INSTALL=OFF -DTANNERY_SKIP_ISAS="$skipped" "$@" >/dev/null
}
