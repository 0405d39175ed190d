# Writes FILE, the plugin for a SCIP that is already loaded, beside a libintplane.so.
# It needs neither SCIP nor its headers. Run it from the root.
set -euo pipefail
read -ra cflags <<<"${CFLAGS:--O2}"
"${CC:-cc}" -std=c11 -Wall -Wextra -fPIC -shared "${cflags[@]}" -DINTPLANE_SCIP_RUNTIME -Iinclude -Iplugins/scip \
  plugins/scip/*.c plugins/scip/runtime/bind.c -L"$(dirname "$1")" -lintplane -lm -ldl -o "$1.new"
mv -f "$1.new" "$1"
