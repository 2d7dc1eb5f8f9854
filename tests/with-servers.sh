#!/usr/bin/env bash
# Runs a command with a private RabbitMQ and PostgreSQL on loopback, whose addresses are in TEST_BUS and TEST_DATABASE.
# TEST_RABBITMQ may name the rabbitmq-server to run, with rabbitmqctl beside it. Otherwise it is Debian's.
set -euo pipefail
source "$(dirname "$0")/install.sh"

# Not the rabbitmq-server on the PATH, which insists on the system's user and folders.
rabbit=${TEST_RABBITMQ:-/usr/lib/rabbitmq/bin/rabbitmq-server}
if [[ -z ${TEST_RABBITMQ:-} ]]; then
  [[ -x $rabbit ]] || install_packages rabbitmq-server
elif [[ ! -f $rabbit || ! -x $rabbit ]]; then
  echo "TEST_RABBITMQ must be the path of a rabbitmq-server, and $rabbit is none." >&2
  exit 1
fi
rabbit=$(cd "$(dirname "$rabbit")" && pwd)/${rabbit##*/}
compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || install_packages postgresql
postgres=$(dirname "$(compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -1)")

TEST_SERVERS=$(mktemp -d /tmp/planwright-servers.XXXXXX)
export TEST_SERVERS
chmod 755 "$TEST_SERVERS"
mkdir -m 700 "$TEST_SERVERS/postgres" "$TEST_SERVERS/rabbit"
((EUID != 0)) || chown postgres "$TEST_SERVERS/postgres"
touch "$TEST_SERVERS/settings"
source "$(dirname "$0")/servers.sh"

stop() {
  kill_database || true
  kill_bus
  drop_disk
  kill ${bus_pid:-} ${epmd_pid:-} 2>/dev/null || true
  wait 2>/dev/null || true
  rm -rf "$TEST_SERVERS"
}
trap stop EXIT
trap 'exit 1' INT TERM

port=$((10000 + RANDOM % 9000))
for name in epmd_port node_port bus_port database_port; do
  while answers $((++port)); do :; done
  printf -v "$name" %d "$port"
done
node_name=planwright$$@localhost
declare -p rabbit postgres node_name epmd_port node_port bus_port database_port >"$TEST_SERVERS/settings"
password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')

cat >"$TEST_SERVERS/rabbit/rabbitmq.conf" <<CONF
listeners.tcp.1 = 127.0.0.1:$bus_port
distribution.listener.interface = 127.0.0.1
default_user = planwright
default_pass = $password
CONF
echo '[].' >"$TEST_SERVERS/rabbit/plugins"
with_erlang exec epmd -address 127.0.0.1 -port "$epmd_port" &
epmd_pid=$!
start_bus

as_postgres tee "$TEST_SERVERS/postgres/password" <<<"$password" >/dev/null
as_postgres "$postgres/initdb" -D "$TEST_SERVERS/postgres/data" -U planwright --pwfile "$TEST_SERVERS/postgres/password" \
  -A scram-sha-256 -E UTF8 --no-locale --no-sync >/dev/null
start_database
await_bus

TEST_BUS="amqp://planwright:$password@127.0.0.1:$bus_port" \
  TEST_DATABASE="Host=127.0.0.1;Port=$database_port;Username=planwright;Password=$password;Database=postgres" \
  "$@"
