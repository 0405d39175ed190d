#!/usr/bin/env bash
# Builds, tests and installs intplane. Run "./build.sh help" for the commands.
set -euo pipefail
export INTPLANE_CALLER=$PWD
cd "$(dirname "$0")"
command=${1:-build}
[ $# -eq 0 ] || shift
if [ ! -f "scripts/$command.sh" ]; then
  cat <<'USAGE'
usage: ./build.sh [COMMAND]
  (none)          write build/intplane and build/libintplane.so
  test [SUITE...] install what the tests need, and run them (default: all)
  install PREFIX  install the command, libraries, headers, pkg-config and CMake files
  scip            write build/scip-intplane, SCIP's shell with the plugin
  bench [ARG...]  run the benchmark
USAGE
  case $command in help | -h | --help) exit 0 ;; *) exit 2 ;; esac
fi
exec bash "scripts/$command.sh" "$@"
