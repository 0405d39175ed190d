# intplane against SCIP, Z3 and enumeration in C. It rewrites the tables and the plot of docs/benchmarks.md.
# With --quick it leaves out SCIP and Z3, and only prints. See --help.
source scripts/toolchain.bash
./build.sh
mkdir -p build/bench
go build -trimpath -o build/bench/problems ./bench/problems
go build -trimpath -o build/bench/branching ./bench/branching
flags=(-std=c11 -Wall -Wextra -Werror)
cc -O2 "${flags[@]}" -pthread -Iinclude bench/peers/c/library.c -o build/bench/library -Lbuild -lintplane "-Wl,-rpath,$PWD/build"
cc -O3 "${flags[@]}" bench/peers/c/enumeration.c -o build/bench/enumeration
python=python3
if [[ " $* " != *" --quick "* ]]; then
  conda_env peers "scip=10.0" pyscipopt z3-solver matplotlib-base
  python=$tools/peers/bin/python
fi
exec "$python" -m bench.peers "$@"
