# Writes build/scip-intplane, which is SCIP's shell with the plugin in it, and
# build/libintplane-scip.a, which is the plugin for other programs.
# SCIP 10 is taken from the prefix $SCIP_DIR, or else installed from conda-forge.
source scripts/toolchain.bash
if [ -z "${SCIP_DIR:-}" ]; then
  conda_env scip "scip=10.0" pyscipopt pytest pip
  SCIP_DIR=$tools/scip
fi
[ -f "$SCIP_DIR/include/scip/scip.h" ] || { echo "SCIP_DIR has no include/scip/scip.h: $SCIP_DIR" >&2; exit 1; }
SCIP_DIR=$(cd "$SCIP_DIR" && pwd)
bash scripts/build.sh

read -ra cflags <<<"${CFLAGS:--O2}"
compile=("${CC:-cc}" -std=c11 -Wall -Wextra -fPIC "${cflags[@]}" -Iinclude -Iplugins/scip)
intplane=(-Lbuild -lintplane -lm '-Wl,-rpath,$ORIGIN')
rm -rf build/scip build/libintplane-scip.a
mkdir -p build/scip
for file in plugins/scip/*.c; do
  "${compile[@]}" -isystem "$SCIP_DIR/include" -c "$file" -o "build/scip/$(basename "$file" .c).o"
done
ar rcs build/libintplane-scip.a build/scip/*.o
"${compile[@]}" -isystem "$SCIP_DIR/include" plugins/scip/shell/main.c build/libintplane-scip.a "${intplane[@]}" \
  -L"$SCIP_DIR/lib" -L"$SCIP_DIR/lib64" -lscip -Wl,-rpath,"$SCIP_DIR/lib:$SCIP_DIR/lib64" -o build/scip-intplane
