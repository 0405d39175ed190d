# Sourced by the scripts that run Julia. It defines `julia`: conda-forge's, with a depot of its own.
source scripts/toolchain.bash
conda_env julia julia=1.12

# The package needs only the standard library. With an empty registry, Pkg downloads none.
offline_depot() {
  mkdir -p "$1/registries/Empty"
  printf 'name = "Empty"\nuuid = "0b5f2d9c-7e41-4c86-a1d3-58c9e6f07a24"\n[packages]\n' >"$1/registries/Empty/Registry.toml"
}

offline_depot "$tools/julia-depot"
export JULIA_DEPOT_PATH=$tools/julia-depot:${JULIA_DEPOT_PATH:-} JULIA_PKG_OFFLINE=true JULIA_PKG_SERVER=
julia() { "$tools/julia/bin/julia" --startup-file=no "$@"; }
