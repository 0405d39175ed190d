# What the node path costs above the same solve in Go, in empty calls into the library.
# The solve minimises x^2 + y^2 - 3x - 5y over 0 <= x, y <= 2. A time is the least of many batches.
# Each other language is bench/overhead/LANGUAGE.{sh,py}, given the times of Go's solve and C's empty call.
source scripts/toolchain.bash
./build.sh
mkdir -p build/bench
go build -trimpath -o build/bench/overhead-go ./bench/overhead
cc -O2 -std=c99 -Wall -Wextra -Werror -pthread -Iinclude bench/overhead/c/overhead.c -o build/bench/overhead-c \
  -Lbuild -lintplane "-Wl,-rpath,$PWD/build"

go_ns=$(build/bench/overhead-go)
times=$(build/bench/overhead-c)
read -r empty_ns c_ns together <<<"$times"
awk -v go="$go_ns" -v empty="$empty_ns" -v c="$c_ns" -v together="$together" 'BEGIN {
  printf "Go: solve %.0f ns\nC: empty call %.0f ns\n", go, empty
  printf "C: solve %.0f ns, overhead %.0f ns, or %.1f empty calls\n", c, c - go, (c - go) / empty
  printf "C: with two threads at once, the median solve takes %.2f times as long\n", together
}'

export INTPLANE_LIBRARY=$PWD/build/libintplane.so PYTHONPATH=$PWD/bindings/python
for script in bench/overhead/*; do
  case $script in
    *.sh) bash "$script" "$go_ns" "$empty_ns" ;;
    *.py) python3 "$script" "$go_ns" "$empty_ns" ;;
  esac
done
