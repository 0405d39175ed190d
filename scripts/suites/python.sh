# Lints all Python in the repository, and tests the package and each way to install it.
source scripts/toolchain.bash
python_env python 'pip>=22.3' build hatchling mypy pytest ruff 'dask[distributed]' flatbuffers numpy sympy
bin=$tools/python/bin
"$bin/ruff" check --quiet .
"$bin/mypy" bindings/python/intplane bindings/python/hatch_build.py
"$bin/mypy" --package bench.peers
"$bin/mypy" bench/overhead/python.py bench/scip examples/python
"$bin/pytest" --quiet --ignore-glob '*/test_scip*'
