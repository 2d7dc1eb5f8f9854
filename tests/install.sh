# Sourced by the test scripts.

has() { command -v "$1" >/dev/null; }

install_packages() {
  if ! has apt-get; then
    echo "The tests need: $*. Install that, or (for RabbitMQ and PostgreSQL) start Docker." >&2
    return 1
  fi

  local elevate=()
  ((EUID == 0)) || elevate=(sudo)
  echo "Installing $* ..." >&2
  "${elevate[@]}" apt-get update -qq
  "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}
