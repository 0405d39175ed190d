# The model path, and the plugin in real SCIP: from C, and from PySCIPOpt of both conda-forge and PyPI.
source scripts/toolchain.bash
command -v c++ >/dev/null || missing c++ "install g++"
conda_env scip "scip=10.0" pyscipopt pytest pip
python_env scip-pypi "pyscipopt==6.3.*" pytest
scip=$tools/scip
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

SCIP_DIR=$scip CFLAGS="-O2 -Werror" ./build.sh scip
flags=(-O1 -Wall -Wextra -Werror -Iinclude -Icapi/tests -Iplugins/scip -isystem "$scip/include")
intplane=(-Lbuild -lintplane "-Wl,-rpath,$PWD/build" -lm)
cc "${flags[@]}" -fsyntax-only plugins/scip/tests/declarations.c

cc "${flags[@]}" plugins/scip/tests/model.c "${intplane[@]}" -o "$scratch/model"
"$scratch/model" "$scratch/dumps"
build/intplane solve --json "$scratch"/dumps/*.ipl | grep -F '"value":"-29375"' >/dev/null

cc "${flags[@]}" -fsanitize=address,undefined -fno-sanitize-recover=all plugins/scip/tests/program.c plugins/scip/*.c \
  "${intplane[@]}" -L"$scip/lib" -lscip "-Wl,-rpath,$scip/lib" -o "$scratch/program"
"$scratch/program"

c++ -std=c++17 "${flags[@]}" examples/cpp/branch_and_bound.cpp "${intplane[@]}" -o "$scratch/example"
check_example() { diff <("$scratch/example" "$@" | cut -d' ' -f1) <(python3 plugins/scip/tests/workshops.py "$@"); }
check_example 50 3000
check_example 12 15 # the cap binds

tests=(-m pytest --quiet bindings/python/tests/test_scip.py bindings/python/tests/test_scip_random.py)
"$scip/bin/python" "${tests[@]}"
INTPLANE_SCIP_SEED=500 "$tools/scip-pypi/bin/python" "${tests[@]}"
