# Sourced by the scripts that need a toolchain. What they install goes under $tools.
set -euo pipefail
tools=${INTPLANE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/intplane}
mkdir -p "$tools"

# missing WHAT HOW ends a suite whose toolchain is absent. Under CI that is a failure.
missing() {
  echo "SKIPPED: $1 is missing. To get it: $2" >&2
  [ -z "${CI:-}" ] || exit 1
  exit 0
}

# conda_env NAME PACKAGE... makes the conda-forge environment $tools/NAME, unless it has just these packages.
conda_env() {
  local prefix=$tools/$1
  shift
  [ "$(cat "$prefix/.packages" 2>/dev/null)" != "$*" ] || return 0
  command -v micromamba >/dev/null || missing "micromamba, which installs $*," "see https://mamba.readthedocs.io"
  micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$@" >&2
  echo "$*" >"$prefix/.packages"
}

# python_env NAME PACKAGE... makes the virtual environment $tools/NAME, unless it has just these packages.
python_env() {
  local prefix=$tools/$1
  shift
  [ "$(cat "$prefix/.packages" 2>/dev/null)" != "$*" ] || return 0
  command -v python3 >/dev/null || missing python3 "install Python 3.10 or later"
  python3 -m venv --clear "$prefix"
  "$prefix/bin/pip" install --quiet --disable-pip-version-check "$@" >&2
  echo "$*" >"$prefix/.packages"
}
