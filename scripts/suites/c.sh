# The C and C++ interface, installed and used outside the checkout.
# With INTPLANE_FULL=1, the long tests run at ten times their usual size.
source scripts/toolchain.bash
for tool in cc c++ cmake pkg-config; do
  command -v "$tool" >/dev/null || missing "$tool" "install gcc, g++, cmake and pkg-config"
done
conda_env flatbuffers flatbuffers=25.12.19
python_env c flatbuffers==25.12.19 ruff

source_tree=$PWD
tests=$PWD/capi/tests
flatc=$tools/flatbuffers/bin/flatc
python=$tools/c/bin/python
repeats=${INTPLANE_FULL:+1000000}
repeats=${repeats:-100000}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
prefix=$scratch/moved
library=$prefix/lib/libintplane.so
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
warnings=(-O1 -Wall -Wextra -Wpedantic -Wshadow -Werror -pthread -I"$prefix/include")
shared=(-L"$prefix/lib" -lintplane "-Wl,-rpath,$prefix/lib")

# silent COMMAND... fails if the command fails, hangs or prints.
silent() {
  local output status=0
  output=$(timeout 600 "$@" 2>&1) || status=$?
  [ -z "$output" ] && [ $status -eq 0 ] || { echo "$1 ended with $status: $output" >&2; return 1; }
}

# run_test FILE ARGUMENT... compiles a test against the shared library, and runs it.
run_test() {
  local compiler=(cc -std=c99)
  [[ $1 != *.cpp ]] || compiler=(c++ -std=c++17 -isystem . -isystem "$tools/flatbuffers/include")
  "${compiler[@]}" "${warnings[@]}" "$tests/$1" -o test "${shared[@]}" -lm
  silent ./test "${@:2}"
}

test_lint() {
  "$tools/c/bin/ruff" check --quiet --no-cache "$tests"
  # shellcheck disable=SC2046
  (cd "$source_tree" && go tool cgo -objdir "$OLDPWD" -srcdir capi \
    -- -I include -I capi $(cd capi && go list -f '{{join .CgoFiles " "}}'))
  cc "${warnings[@]}" -Wno-pedantic -I. -I"$source_tree/capi" -fsyntax-only "$source_tree"/capi/*.c
  "$flatc" --go --gen-onefile --go-namespace fb "$source_tree/include/intplane.fbs"
  gofmt intplane_generated.go | diff - "$source_tree/capi/wire/internal/fb/intplane_generated.go"
  "$flatc" --conform "$source_tree/capi/wire/testdata/format1.fbs" "$source_tree/include/intplane.fbs"
}

# The library exports what the headers declare, and nothing else.
test_exports() {
  readelf -d "$library" | grep 'SONAME.*\[libintplane\.so\.1\]' >/dev/null
  diff <(nm -D --defined-only "$library" | awk '{print $3}' | sort) \
    <(sed -nE 's/^(int |const char \*)(intplane_[a-z0-9_]+)\(.*/\2/p' "$prefix"/include/*.h | sort)
  "$prefix/bin/intplane" --version | grep -F "$(pkg-config --modversion intplane)" >/dev/null
}

test_pkg_config() {
  cp "$source_tree"/examples/c/* .
  # shellcheck disable=SC2046
  cc -std=c99 "${warnings[@]}" solve.c $(pkg-config --cflags --libs intplane) -o solve
  LD_LIBRARY_PATH=$prefix/lib ./solve | diff - expected.txt
  # shellcheck disable=SC2046
  cc solve.c $(pkg-config --cflags --libs intplane-static) -o solve_static
  ./solve_static | diff - expected.txt
}

test_cmake() {
  cp "$source_tree"/examples/c/* .
  cmake -B out -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  cmake --build out >/dev/null
  out/solve | diff - expected.txt
  out/solve_static | diff - expected.txt
}

test_cases() {
  "$python" "$tests/cases.py" "$prefix/bin/intplane" "$source_tree/testdata/cases.jsonl" >cases.tsv
  run_test cases.c <cases.tsv
  run_test wrapper.cpp <cases.tsv
}

test_errors() { run_test errors.c; }
test_nodes() { run_test nodes.c; }
test_stopping() { run_test stopping.c; }
test_memory() { run_test memory.c "$repeats"; }

test_instances() {
  run_test instances.c
  for file in dumps/*.ipl; do "$prefix/bin/intplane" solve --json "$file"; done |
    grep -o '"value":"[^"]*"' | diff - <(printf '"value":"%s"\n' -98875 -1800 -98875)
}

test_host() {
  cc -std=c99 "${warnings[@]}" "$tests/host.c" -o test -rdynamic -ldl -lm
  silent ./test "$library"
}

test_flatc_clients() {
  "$flatc" --cpp --python --gen-object-api --gen-onefile "$prefix/share/intplane/intplane.fbs"
  PYTHONPATH=. silent "$python" "$tests/flatc_client.py" "$library"
  run_test flatc_client.cpp "$repeats"
}

# SQLite is built plainly, since it is not ours to test and is slow to compile.
test_race() {
  (cd "$source_tree" && go build -trimpath -race -gcflags='modernc.org/...=-race=false -N -l' \
    -buildmode=c-archive -o "$OLDPWD/race.a" ./capi)
  cc -std=c99 "${warnings[@]}" -no-pie "$tests/threads.c" race.a -o test -ldl -lm
  GORACE=halt_on_error=1 silent ./test
}

test_manual() {
  PATH=$prefix/bin:$PATH LD_LIBRARY_PATH=$prefix/lib CMAKE_PREFIX_PATH=$prefix \
    "$python" "$tests/snippets.py" "$source_tree/docs/c.md"
}

./build.sh install "$scratch/installed" >/dev/null
mv "$scratch/installed" "$prefix"
failed=0
for test in ${INTPLANE_TESTS:-$(compgen -A function test_)}; do
  mkdir "$scratch/$test"
  start=$SECONDS
  set +e
  (set -e; cd "$scratch/$test"; "$test")
  status=$?
  set -e
  if [ $status -eq 0 ]; then echo "ok   ${test#test_} ($((SECONDS - start)) s)"; else echo "FAIL ${test#test_}"; failed=1; fi
done
exit $failed
