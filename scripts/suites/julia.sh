# The Julia package, installed in each way from a copy of this clone.
# INTPLANE_JUMP_PROJECT names a Julia environment with JuMP and GLPK, for the tests that need them.
user_depots=${JULIA_DEPOT_PATH:-$HOME/.julia:}
source scripts/julia.bash
unset INTPLANE_LIBRARY JULIA_LOAD_PATH JULIA_PROJECT
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mkdir "$scratch/clone"
tar -c --exclude=./.git --exclude=./build --exclude-vcs-ignores . | tar -x -C "$scratch/clone"
cd "$scratch"
git -C clone init --quiet
git -C clone add --all
git -C clone -c user.name=test -c user.email=test@localhost commit --quiet --message test

# The package needs only the standard library. With an empty registry, Pkg downloads none.
mkdir -p depot/registries/Empty
printf 'name = "Empty"\nuuid = "0b5f2d9c-7e41-4c86-a1d3-58c9e6f07a24"\n[packages]\n' >depot/registries/Empty/Registry.toml
export JULIA_DEPOT_PATH=$scratch/depot: JULIA_PKG_OFFLINE=true JULIA_PKG_SERVER=

# Compiling the tests is most of their time, so only the second run, which counts allocations, optimises.
echo "-- Pkg.develop: the first call builds the library"
julia -O0 --project=developed -e '
  import Pkg
  Pkg.develop(path = "clone/bindings/julia")
  Pkg.test("IntPlane"; julia_args = ["--check-bounds=auto", "-O0"])'

echo "-- Pkg.add: the installation builds the library"
julia --project=added -e '
  import Pkg
  Pkg.add(url = abspath("clone"), subdir = "bindings/julia")
  rm("clone"; recursive = true)
  Pkg.test("IntPlane"; julia_args = ["--check-bounds=auto"], test_args = ["node"])'

echo "-- An installed library"
rm depot/packages/IntPlane/*/deps/libintplane.so
LD_LIBRARY_PATH=$root/build julia --project=added -e 'using IntPlane; @assert minimize("(3n - 1)^2").value == 1'

if [ -n "${INTPLANE_JUMP_PROJECT:-}" ]; then
  echo "-- JuMP"
  cd "$root"
  export JULIA_DEPOT_PATH=$user_depots JULIA_LOAD_PATH=$root/bindings/julia:$INTPLANE_JUMP_PROJECT:@stdlib
  julia -O0 bindings/julia/test/jump/runtests.jl optimizer callbacks manual
  julia -O0 --compile=min bindings/julia/test/jump/runtests.jl conformance # compiled, it takes minutes
fi
