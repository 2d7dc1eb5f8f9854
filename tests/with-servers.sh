#!/usr/bin/env bash
# Runs a command with a private RabbitMQ and PostgreSQL on loopback, whose addresses are in TEST_BUS and TEST_DATABASE.
set -euo pipefail
source "$(dirname "$0")/install.sh"

# Not the rabbitmq-server on the PATH, which insists on the system's user and folders.
rabbit=/usr/lib/rabbitmq/bin/rabbitmq-server
[[ -x $rabbit ]] || install_packages rabbitmq-server
compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || install_packages postgresql
postgres=$(dirname "$(compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -1)")

folder=$(mktemp -d /tmp/planwright-servers.XXXXXX)
chmod 755 "$folder"
mkdir -m 700 "$folder/postgres" "$folder/rabbit"
password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')

# PostgreSQL will not run as root.
as_postgres() { if ((EUID == 0)); then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }
((EUID != 0)) || chown postgres "$folder/postgres"

stop() {
  as_postgres "$postgres/pg_ctl" -D "$folder/postgres/data" -m immediate stop >/dev/null 2>&1 || true
  [[ ! -s $folder/rabbit/pid ]] || kill -9 "$(cat "$folder/rabbit/pid")" 2>/dev/null || true
  kill ${rabbit_pid:-} ${epmd_pid:-} 2>/dev/null || true
  wait 2>/dev/null || true
  rm -rf "$folder"
}
trap stop EXIT
trap 'exit 1' INT TERM

answers() { (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

port=$((10000 + RANDOM % 9000))
take_port() {
  while answers $((++port)); do :; done
  printf -v "$1" %d "$port"
}
take_port epmd_port
take_port node_port
take_port bus_port
take_port database_port

cat >"$folder/rabbit/rabbitmq.conf" <<CONF
listeners.tcp.1 = 127.0.0.1:$bus_port
distribution.listener.interface = 127.0.0.1
default_user = planwright
default_pass = $password
CONF
echo '[].' >"$folder/rabbit/plugins"
epmd -address 127.0.0.1 -port "$epmd_port" &
epmd_pid=$!
HOME=$folder/rabbit ERL_EPMD_PORT=$epmd_port ERL_EPMD_ADDRESS=127.0.0.1 \
  RABBITMQ_NODENAME=planwright$$@localhost RABBITMQ_DIST_PORT=$node_port RABBITMQ_PID_FILE=$folder/rabbit/pid \
  RABBITMQ_CONFIG_FILE=$folder/rabbit/rabbitmq.conf RABBITMQ_ENABLED_PLUGINS_FILE=$folder/rabbit/plugins \
  RABBITMQ_MNESIA_BASE=$folder/rabbit/data RABBITMQ_LOG_BASE=$folder/rabbit/log \
  "$rabbit" >"$folder/rabbit/output" 2>&1 &
rabbit_pid=$!

as_postgres tee "$folder/postgres/password" <<<"$password" >/dev/null
as_postgres "$postgres/initdb" -D "$folder/postgres/data" -U planwright --pwfile "$folder/postgres/password" \
  -A scram-sha-256 -E UTF8 --no-locale --no-sync >/dev/null
as_postgres "$postgres/pg_ctl" -D "$folder/postgres/data" -l "$folder/postgres/log" -w start \
  -o "-c listen_addresses=127.0.0.1 -p $database_port -k $folder/postgres" >/dev/null

waited=0
until answers "$bus_port"; do
  if ! kill -0 "$rabbit_pid" 2>/dev/null || ((++waited > 600)); then
    echo "RabbitMQ did not start:" >&2
    cat "$folder/rabbit/output" >&2
    exit 1
  fi
  sleep 0.2
done

TEST_BUS="amqp://planwright:$password@127.0.0.1:$bus_port" \
  TEST_DATABASE="Host=127.0.0.1;Port=$database_port;Username=planwright;Password=$password;Database=postgres" \
  "$@"
