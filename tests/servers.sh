# Starts the private servers that live in $TEST_SERVERS, by the settings that with-servers.sh left there.
source "$TEST_SERVERS/settings"

# PostgreSQL will not run as root.
as_postgres() { if ((EUID == 0)); then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }

answers() { (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

# A broker that is not Debian's may have an Erlang of its own beside it.
with_erlang() { PATH=${rabbit%/*}:$PATH "$@"; }

start_database() {
  as_postgres "$postgres/pg_ctl" -D "$TEST_SERVERS/postgres/data" -l "$TEST_SERVERS/postgres/log" -w start \
    -o "-c listen_addresses=127.0.0.1 -c max_connections=300 -p $database_port -k $TEST_SERVERS/postgres" >/dev/null 2>&1
}

kill_database() { as_postgres "$postgres/pg_ctl" -D "$TEST_SERVERS/postgres/data" -m immediate stop >/dev/null 2>&1; }

start_bus() {
  local home=$TEST_SERVERS/rabbit
  HOME=$home ERL_EPMD_PORT=$epmd_port ERL_EPMD_ADDRESS=127.0.0.1 \
    RABBITMQ_NODENAME=$node_name RABBITMQ_DIST_PORT=$node_port RABBITMQ_PID_FILE=$home/pid \
    RABBITMQ_CONFIG_FILE=$home/rabbitmq.conf RABBITMQ_ENABLED_PLUGINS_FILE=$home/plugins \
    RABBITMQ_MNESIA_BASE=$home/data RABBITMQ_LOG_BASE=$home/log \
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS='+sbwt none +sbwtdcpu none +sbwtdio none' \
    with_erlang exec "$rabbit" </dev/null >"$home/output" 2>&1 &
  bus_pid=$!
}

await_bus() {
  local waited=0
  until answers "$bus_port"; do
    if ! kill -0 "$bus_pid" 2>/dev/null || ((++waited > 600)); then
      echo "RabbitMQ did not start:" >&2
      cat "$TEST_SERVERS/rabbit/output" >&2
      return 1
    fi
    sleep 0.2
  done
}

control_bus() {
  HOME=$TEST_SERVERS/rabbit ERL_EPMD_PORT=$epmd_port ERL_EPMD_ADDRESS=127.0.0.1 \
    RABBITMQ_CTL_ERL_ARGS='-kernel inet_dist_use_interface {127,0,0,1}' \
    with_erlang "${rabbit%/*}/rabbitmqctl" --node "$node_name" --quiet "$@"
}

kill_bus() {
  [[ -s $TEST_SERVERS/rabbit/pid ]] || return 0
  kill -9 "$(cat "$TEST_SERVERS/rabbit/pid")" 2>/dev/null || true
  rm -f "$TEST_SERVERS/rabbit/pid"
  while answers "$bus_port"; do sleep 0.1; done
}

# As a power cut would: neither gets to shut down.
crash_bus() { kill_bus && start_bus && await_bus; }
crash_database() { kill_database && sleep 1 && start_database; }

# A small disk for a tablespace. It is mounted in a namespace of its own, which needs no root and leaves nothing behind,
# and is reached through the process that holds the namespace.
disk_path() { echo "/proc/$(cat "$TEST_SERVERS/postgres/disk.pid")/root$TEST_SERVERS/postgres/disk"; }

mount_disk() {
  local disk=$TEST_SERVERS/postgres/disk
  if [[ ! -s $disk.pid ]]; then
    as_postgres mkdir -p "$disk"
    as_postgres unshare --map-root-user --mount sh -c '
      mount -t tmpfs -o size=512m,mode=700 disk "$0" || exit
      sleep infinity </dev/null >/dev/null 2>&1 &
      echo $! >"$0.pid"' "$disk" || return
  fi
  disk_path
}

# The copy ends with an error once there is no room left.
fill_disk() { ! as_postgres dd if=/dev/zero of="$(disk_path)/filler" bs=1M 2>/dev/null; }
free_disk() { rm -f "$(disk_path)/filler"; }
drop_disk() { [[ ! -s $TEST_SERVERS/postgres/disk.pid ]] || kill "$(cat "$TEST_SERVERS/postgres/disk.pid")" || true; }
