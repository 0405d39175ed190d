# Times SCIP with and without the plugin, on models that it makes itself. Try --help.
source scripts/toolchain.bash
conda_env scip "scip=10.0" pyscipopt pytest pip
bash scripts/build.sh
PYTHONPATH=bindings/python "$tools/scip/bin/python" bench/scip/run.py "$@"
