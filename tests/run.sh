#!/usr/bin/env bash
# Builds and runs every test, installing and starting what they need. Arguments go to `dotnet test`.
set -euo pipefail
cd "$(dirname "$0")/.."
source tests/install.sh

[[ -n ${CHROMIUM:-} ]] || has chromium || has chromium-browser || has google-chrome || install_packages chromium
has soffice || install_packages libreoffice-calc-nogui
has jq && has curl && has git || install_packages jq curl git
has prometheus && has promtool || install_packages prometheus
has node && has npm || install_packages nodejs npm
npm ci --prefix tests/Tools --no-audit --no-fund --loglevel error

# With a container engine, the integration tests start their own servers, unless a broker is named.
servers=(env)
[[ -z ${TEST_RABBITMQ:-} ]] && docker info >/dev/null 2>&1 || servers=(tests/with-servers.sh)

results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT
status=0
dotnet build Platform.sln
"${servers[@]}" dotnet test Platform.sln --no-build -maxcpucount:1 --blame-hang-timeout 8m --blame-hang-dump-type none \
  --logger trx --results-directory "$results" "$@" || status=$?

count() { cat "$results"/*.trx 2>/dev/null | grep -o '<Counters [^>]*' | grep -o " $1=\"[0-9]*" | cut -d'"' -f2 | awk '{ sum += $1 } END { print sum + 0 }'; }
passed=$(count passed || true)
total=$(count total || true)

# A test that was skipped has not passed.
echo "$passed passed, $((total - passed)) failed"
((status == 0 && passed > 0 && passed == total))
