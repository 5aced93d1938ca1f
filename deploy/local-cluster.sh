#!/usr/bin/env bash
# Starts and stops a whole cluster on this machine: PostgreSQL and N silos, all on loopback.
#
#   deploy/local-cluster.sh start [SILOS]   prints the store's URL
#   deploy/local-cluster.sh stop            keeps the data, so the next start resumes
#
# GRID is the command (default: grid on PATH, else this checkout's build). GRID_CLUSTER_DIR holds the data and the logs
# (default: ./grid-cluster). GRID_BASE_PORT is PostgreSQL's port (default: 15432); each silo takes the next three.
set -euo pipefail

dir=${GRID_CLUSTER_DIR:-$PWD/grid-cluster}
base=${GRID_BASE_PORT:-15432}

fail() {
  echo "error: $*" >&2
  exit 1
}

# PostgreSQL refuses to run as root.
postgres() {
  local program
  program=$(command -v "$1" || find /usr/lib/postgresql -name "$1" 2>/dev/null | sort -V | tail -n 1)
  [ -n "$program" ] || fail "PostgreSQL is not installed: there is no $1."
  shift
  if [ "$(id -u)" -eq 0 ]; then
    (cd "$dir/postgres" && setpriv --reuid=nobody "$program" "$@")
  else
    (cd "$dir/postgres" && "$program" "$@")
  fi
}

find_grid() {
  if [ -n "${GRID:-}" ]; then
    read -ra grid <<<"$GRID"
  elif command -v grid >/dev/null; then
    grid=(grid)
  else
    local client
    client=$(cd "$(dirname "$0")/../client" && pwd)
    dotnet build "$client" -c Release --nologo -v quiet >&2
    grid=(dotnet "$client/bin/Release/net10.0/grid.dll")
  fi
}

start_postgres() {
  mkdir -p "$dir/postgres"
  [ "$(id -u)" -ne 0 ] || chown nobody "$dir/postgres"
  if [ ! -d "$dir/postgres/data" ]; then
    (umask 077 && od -An -N16 -tx1 /dev/urandom | tr -d ' \n' >"$dir/postgres/password")
    [ "$(id -u)" -ne 0 ] || chown nobody "$dir/postgres/password"
    postgres initdb --pgdata=data --username=grid --pwfile=password --auth=scram-sha-256 --encoding=UTF8 --locale=C >/dev/null
  fi
  postgres pg_ctl start --pgdata=data --wait --log=log --options="-p $base -h 127.0.0.1 -k ''" >/dev/null
}

start() {
  local silos=${1:-2} workers number port
  [[ $silos =~ ^[1-9][0-9]?$ ]] || fail "the number of silos must be from 1 to 99, but got '$silos'."
  if [ -d "$dir/postgres/data" ] && postgres pg_ctl status --pgdata=data >/dev/null; then
    fail "the cluster in $dir is running. Stop it first."
  fi
  find_grid
  trap '[ $? -eq 0 ] || stop' EXIT
  start_postgres
  GRID_STORE="postgres://grid:$(cat "$dir/postgres/password")@127.0.0.1:$base/postgres"
  export GRID_STORE
  workers=$(($(getconf _NPROCESSORS_ONLN) / silos))
  for number in $(seq "$silos"); do
    port=$((base + 3 * number - 2))
    nohup "${grid[@]}" silo --name "silo-$number" --workers $((workers > 0 ? workers : 1)) \
      --port $port --gateway-port $((port + 1)) --http "127.0.0.1:$((port + 2))" >"$dir/silo-$number.log" 2>&1 &
    echo $! >"$dir/silo-$number.pid"
  done
  for number in $(seq "$silos"); do
    until grep -q "is ready" "$dir/silo-$number.log"; do
      kill -0 "$(cat "$dir/silo-$number.pid")" 2>/dev/null || fail "silo-$number stopped: $(tail -n 1 "$dir/silo-$number.log")"
      sleep 0.2
    done
  done
  echo "The cluster is ready. Dashboard: http://127.0.0.1:$((base + 3))" >&2
  echo "$GRID_STORE"
}

# After a reboot a recorded id may belong to another program.
is_silo() {
  ps -o args= -p "$1" | grep -q "silo --name silo-"
}

stop() {
  local file pid
  for file in "$dir"/silo-*.pid; do
    [ -f "$file" ] || continue
    pid=$(cat "$file")
    if is_silo "$pid"; then kill "$pid"; fi
    while is_silo "$pid"; do sleep 0.2; done
    rm "$file"
  done
  if [ -d "$dir/postgres/data" ] && postgres pg_ctl status --pgdata=data >/dev/null; then
    postgres pg_ctl stop --pgdata=data --wait --mode=fast >/dev/null
  fi
}

case ${1:-} in
start) start "${2:-}" ;;
stop) stop ;;
*) fail "usage: $0 start [SILOS] | stop" ;;
esac
