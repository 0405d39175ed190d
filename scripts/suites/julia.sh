# The Julia package: its tests, its installation apart from this clone, and JuMP if there is one.
# INTPLANE_JUMP_PROJECT names a Julia environment that has JuMP and GLPK.
jump_depots=${JULIA_DEPOT_PATH:-}
source scripts/julia.bash
unset INTPLANE_LIBRARY JULIA_LOAD_PATH JULIA_PROJECT
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

echo "-- Pkg.develop and Pkg.test"
julia --project="$scratch/developed" -e 'import Pkg; Pkg.develop(path = ARGS[1]); Pkg.test("IntPlane")' "$root/bindings/julia"

echo "-- Pkg.add from a repository, which builds the library"
mkdir "$scratch/repository"
tar -c --exclude='./.git' --exclude='./build' --exclude-vcs-ignores . | tar -x -C "$scratch/repository"
git -C "$scratch/repository" init --quiet
git -C "$scratch/repository" add --all
git -C "$scratch/repository" -c user.name=test -c user.email=test@localhost commit --quiet --message test
offline_depot "$scratch/depot"
(
  cd "$scratch"
  JULIA_DEPOT_PATH=$scratch/depot: julia --project=added -e '
    import Pkg
    Pkg.add(url = ARGS[1], subdir = "bindings/julia")
    rm(ARGS[1]; recursive = true)
    import IntPlane
    startswith(IntPlane.library(), pkgdir(IntPlane)) || error("not the library that was built")
    Pkg.test("IntPlane"; test_args = ["raw", "node"], julia_args = ["--check-bounds=auto"])' "$scratch/repository"
)

if [ -n "${INTPLANE_JUMP_PROJECT:-}" ]; then
  echo "-- JuMP"
  JULIA_DEPOT_PATH=${jump_depots:-$HOME/.julia:} JULIA_LOAD_PATH=$root/bindings/julia:$INTPLANE_JUMP_PROJECT:@stdlib \
    julia -O0 bindings/julia/test/jump/runtests.jl
fi
