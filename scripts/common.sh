# shellcheck shell=bash
# Shared by the scripts in this folder, which run from the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# configure_and_build FOLDER [CMAKE OPTION...]
# A file that includes CGAL takes up to 2 GB to compile, so memory limits the jobs too.
configure_and_build() {
  local folder=$1 generator=() jobs
  shift
  [[ -f $folder/CMakeCache.txt ]] || generator=(-G Ninja)
  jobs=$(awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 2e6); print n < 1 ? 1 : n < cores ? n : cores }' /proc/meminfo)
  cmake -S . -B "$folder" "${generator[@]}" "$@"
  cmake --build "$folder" --parallel "$jobs"
}
