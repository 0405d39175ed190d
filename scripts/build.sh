# With no argument, writes build/intplane and build/libintplane.so.
# "shared FILE" and "static FILE" write just that library, for packages that bundle it.
set -euo pipefail
command -v go >/dev/null || { echo "Go is missing. To get it: see https://go.dev/dl" >&2; exit 1; }
export CGO_ENABLED=1
abi=$(sed -n 's/^#define INTPLANE_ABI_VERSION //p' include/intplane.h)
go_build=(go build -trimpath -buildvcs=false)

# library MODE FILE LDFLAGS builds beside FILE and renames, so that a process
# which has the old library mapped is not harmed, and cgo's header is left behind.
library() {
  mkdir -p "$(dirname "$2")"
  stage=$(mktemp -d "$2.XXXXXX")
  trap 'rm -rf "$stage"' EXIT
  [ ! -f "$2" ] || cp -p "$2" "$stage/library" # Go links again only if this is stale.
  "${go_build[@]}" -buildmode="$1" -ldflags "$3" -o "$stage/library" ./capi
  mv -f "$stage/library" "$2"
  rm -rf "$stage"
}

shared() {
  local flags
  case $(go env GOOS) in
    linux) flags="-Wl,-soname,libintplane.so.$abi,--version-script=$PWD/capi/exports.map,--wrap=pthread_getattr_np" ;;
    darwin) flags="-Wl,-install_name,@rpath/$(basename "$1"),-exported_symbol,_intplane_*" ;;
    *) flags= ;;
  esac
  library c-shared "$1" "-s -w -extldflags '\"$flags\"'"
}

case ${1:-} in
  shared) shared "$2" ;;
  static) library c-archive "$2" "-w" ;;
  "")
    shared build/libintplane.so
    ln -sf libintplane.so "build/libintplane.so.$abi"
    bash plugins/scip/runtime/build.sh build/libintplane-scip-runtime.so
    # Without cgo the command is static, and its threads fit under `ulimit -v`.
    CGO_ENABLED=0 "${go_build[@]}" -ldflags "-s -w" -o build/intplane ./cmd/intplane
    ;;
  *) echo "usage: ./build.sh build [shared FILE | static FILE]" >&2; exit 2 ;;
esac
