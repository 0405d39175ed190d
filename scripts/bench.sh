# Runs bench/TOPIC.sh. The default topic is the comparison with other solvers.
set -euo pipefail
topic=peers
if [ $# -gt 0 ] && [ "${1#-}" = "$1" ]; then
  topic=$1
  shift
fi
if [ ! -f "bench/$topic.sh" ]; then
  echo "unknown benchmark '$topic': choose from $(cd bench && echo ./*.sh | sed 's,\./,,g; s,\.sh,,g')" >&2
  exit 2
fi
exec bash "bench/$topic.sh" "$@"
