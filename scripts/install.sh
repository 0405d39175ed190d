# Installs the command, the libraries, the headers, and the pkg-config and CMake files
# under PREFIX, or under $DESTDIR/PREFIX for a package. The files name no absolute
# path, so the tree can be moved.
set -euo pipefail
if [ $# -ne 1 ] || [ -z "$1" ] || [[ $1 == -* ]]; then
  echo "usage: ./build.sh install PREFIX" >&2
  exit 2
fi
prefix=$1
[[ $prefix == /* ]] || prefix=${INTPLANE_CALLER:-$PWD}/$prefix
root=${DESTDIR:-}$prefix
version=$(sed -n 's/^#define INTPLANE_VERSION "\(.*\)"/\1/p' include/intplane.h)
abi=$(sed -n 's/^#define INTPLANE_ABI_VERSION //p' include/intplane.h)

mkdir -p "$root"/{bin,include,lib/pkgconfig,lib/cmake/intplane,share/intplane}
./build.sh
./build.sh build static build/libintplane.a

install -m 755 build/intplane "$root/bin"
install -m 644 include/*.h include/*.hpp "$root/include"
install -m 644 include/intplane.fbs LICENSE "$root/share/intplane"
install -m 644 build/libintplane.a "$root/lib"
install -m 755 build/libintplane.so "$root/lib/libintplane.so.$abi"
install -m 755 build/libintplane-scip-runtime.so "$root/lib"
ln -sf "libintplane.so.$abi" "$root/lib/libintplane.so"

# fill NAME DIRECTORY writes capi/packaging/NAME.in there, with the versions put in.
fill() {
  sed "s/@VERSION@/$version/g; s/@ABI@/$abi/g" "capi/packaging/$1.in" >"$root/$2/$1"
  chmod 644 "$root/$2/$1"
}
fill intplane.pc lib/pkgconfig
fill intplane-static.pc lib/pkgconfig
fill intplane-config.cmake lib/cmake/intplane
fill intplane-config-version.cmake lib/cmake/intplane
echo "Installed intplane $version under $root"
