#!/usr/bin/env bash
# Installs the peers outside the checkout, if they are wanted and missing, and runs the benchmarks.
set -euo pipefail
cd "$(dirname "$0")/.."

fuxa=${XDG_CACHE_HOME:-$HOME/.cache}/coilwatch-bench/fuxa-1.3.4

install_peers() {
  if [[ ! -x /usr/sbin/collectd ]]; then
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends collectd-core libmodbus5
    # The benchmark starts its own.
    [[ ! -d /run/systemd/system ]] || "${as_root[@]}" systemctl disable --now collectd.service
  fi
  if [[ ! -e $fuxa/installed ]]; then
    mkdir -p "$fuxa"
    npm install --prefix "$fuxa" --no-audit --no-fund --ignore-scripts @frangoteam/fuxa@1.3.4 modbus-serial@8.0.19
    # Built here from source, since its install script would fetch a binary from outside the registry.
    npm_config_nodedir=$(dirname "$(dirname "$(readlink -f "$(command -v node)")")") npm_config_build_from_source=true \
      npm rebuild --prefix "$fuxa" sqlite3
    touch "$fuxa/installed"
  fi
}

CGO_ENABLED=0 go build -o bin/bench ./bench
if [[ $(bin/bench --needs-peers "$@") == yes ]]; then
  install_peers >&2
fi
exec bin/bench --fuxa "$fuxa/node_modules/@frangoteam/fuxa" "$@"
