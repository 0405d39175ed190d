# The Go code: its format, its linter and its tests.
source scripts/toolchain.bash
conda_env golangci-lint golangci-lint=2.12.2
unformatted=$(gofmt -l .)
if [ -n "$unformatted" ]; then
  echo "not formatted by gofmt: $unformatted" >&2
  exit 1
fi
"$tools/golangci-lint/bin/golangci-lint" run ./...
go test ./...
