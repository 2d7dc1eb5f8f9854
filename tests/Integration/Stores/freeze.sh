#!/usr/bin/env bash
# Freezes a store of today's format: takes a server through a plant's week, and packs its store with what it answered.
# Usage: tests/Integration/Stores/freeze.sh PROGRAM ARCHIVE [PORT]
set -euo pipefail
shopt -s inherit_errexit

program=$1
archive=$(realpath --canonicalize-missing "$2")
url=http://127.0.0.1:${3:-5089}
example=$(realpath "$(dirname "$0")/../../../examples/food")
[ ! -e "$archive" ] || { echo "$archive exists, and a frozen store never changes." >&2; exit 1; }

# The key of TestServer, under which StoredFormatTests asks again.
export PLANWRIGHT_ADMIN_KEY=the-first-admin-of-a-test-server
unset PLANWRIGHT_DATABASE PLANWRIGHT_BUS
work=$(mktemp -d)
"$program" serve --urls "$url" --data "$work/store" >"$work/log" 2>&1 &
server=$!
trap 'kill $server 2>/dev/null || true; rm -rf "$work"' EXIT

api() {
  curl --fail-with-body -sS -H "Authorization: Bearer $PLANWRIGHT_ADMIN_KEY" "$url/api/v1/$1" "${@:2}" >"$work/answer" ||
    { echo "$1: $(cat "$work/answer")" >&2; return 1; }
  cat "$work/answer"
}

# Waits until a route's answer meets a condition of jq.
await() {
  for _ in $(seq 600); do
    api "$1" 2>/dev/null | jq -e "$2" >/dev/null && return
    sleep 1
  done
  echo "$1 never met $2" >&2
  return 1
}

review() {
  local run
  run=$(api datasets/food/review -X POST | jq -r .id)
  await "runs/$run" '.status != "running"'
  api "runs/$run" | jq -e '.status == "succeeded" or error(.failure.cause)' >/dev/null
  echo "$run"
}

latest() { api datasets/food/versions | jq '.[-1].version'; }

feed() { api "datasets/food/batches?table=$1" -H 'Content-Type: text/csv' --data-binary "$2"; }

# Only its own word shows that the port is this server's.
until grep -q "is listening" "$work/log"; do
  kill -0 $server 2>/dev/null || { cat "$work/log" >&2; exit 1; }
  sleep 1
done

files=()
for file in "$example"/*.csv; do files+=(-F "files=@$file"); done
api 'datasets?name=food' "${files[@]}" >/dev/null
api datasets/food/policy -X PUT --json '{"options": {"gap": 0.2}}' >/dev/null
api keys --json '{"name": "erp", "roles": ["feed"]}' >/dev/null

# A close, so that the store has a cycle, books, and versions that share their parts.
run=$(review)
api datasets/food/approve --json "{\"run\": \"$run\"}" >/dev/null
feed 'demand_history&closes=2027-W02' $'period,item,quantity\n2027-W02,sauce-basil,900\n' >/dev/null
await datasets/food/kpis '.periods | length == 1'
await runs 'all(.status != "running")'

# A release of the first purchase that a plan proposes.
run=$(review)
line=$(api "runs/$run/files/proposals.csv" | awk -F, '$2 == "buy" && !found++ {
  printf "{\"period\": \"%s\", \"operation\": \"%s\", \"quantity\": %s}", $1, $3, $8 }')
api datasets/food/releases --json "{\"run\": \"$run\", \"lines\": [$line]}" >/dev/null

# An edit, a work order, and a restore of the version before a mistake.
api datasets/food/edits --json "{\"version\": $(latest), \"note\": \"A new price list\",
  \"changes\": [{\"field\": \"price\", \"of\": \"sauce-basil\", \"value\": 17.5}]}" >/dev/null
feed firm $'period,operation,quantity,order\n2027-W08,fill-sauce-basil,400,WO-1001\n' >/dev/null
sound=$(latest)
feed forecasts $'period,item,quantity\n2027-W05,sauce-basil,90000\n' >/dev/null
api "datasets/food/versions/$sound/restore" -X POST >/dev/null

run=$(review)
api datasets/food/approve --json "{\"run\": \"$run\"}" >/dev/null
await runs 'all(.status != "running")'

mkdir -p "$work/results/$run"
for table in $(api "runs/$run/files/summary.json" | jq -r '.files[] | select(endswith(".csv"))'); do
  api "runs/$run/files/$table" >"$work/results/$run/$table"
done

for route in audit 'batches?dataset=food' datasets datasets/food/{cycle,kpis,versions,releases,edits} keys runs; do
  api "$route" | jq --arg route "$route" '{($route): .}'
done | jq --slurp add >"$work/answers.json"

kill $server
wait $server || true
(cd "$work" && zip -qr9 "$archive" store results answers.json)
