# Sourced by the scripts that run Julia. It defines `julia`: conda-forge's, with a depot of its own.
source scripts/toolchain.bash
conda_env julia julia=1.12
export JULIA_DEPOT_PATH=$tools/julia-depot:
julia() { "$tools/julia/bin/julia" --startup-file=no "$@"; }
