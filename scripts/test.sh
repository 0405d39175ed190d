# Runs the named suites of scripts/suites, or all of them. Each installs what it needs.
set -euo pipefail
export GOFLAGS="${GOFLAGS:-} -trimpath" # as the build does, so that they share compiled packages
suites=("$@")
if [ ${#suites[@]} -eq 0 ]; then
  for file in scripts/suites/*.sh; do suites+=("$(basename "$file" .sh)"); done
fi
./build.sh
failed=()
for suite in "${suites[@]}"; do
  if [ ! -f "scripts/suites/$suite.sh" ]; then
    echo "unknown suite '$suite': see scripts/suites" >&2
    exit 2
  fi
  echo "== $suite"
  start=$SECONDS
  bash "scripts/suites/$suite.sh" || failed+=("$suite")
  echo "== $suite took $((SECONDS - start)) s"
done
if [ ${#failed[@]} -gt 0 ]; then
  echo "FAILED: ${failed[*]}" >&2
  exit 1
fi
echo "No suite failed."
