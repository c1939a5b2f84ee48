#!/usr/bin/env bash
# Installs what `make test-system` and `make lint` need, on Debian or Ubuntu.
set -euo pipefail
cd "$(dirname "$0")"

packages=(chromium curl fonts-noto-cjk mbpoll socat strace python3-pymodbus python3-serial python3-serial-asyncio python3-aiosmtpd)
# Debian starts these as services on every interface. The tests run their own, on loopback.
servers=(mosquitto victoria-metrics prometheus snmpd)
packages+=("${servers[@]}" mosquitto-clients snmp snmpsim)
# The package is installed with adduser, and its unit is checked with systemd-analyze.
packages+=(adduser git systemd)
command -v npm >/dev/null || packages+=(npm)

missing=()
for package in "${packages[@]}"; do
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
if ((${#missing[@]} > 0)); then
  as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  # While this file says 101, no package starts its service.
  policy=/usr/sbin/policy-rc.d
  if [[ ! -e $policy ]]; then
    trap '"${as_root[@]}" rm -f "$policy"' EXIT
    printf '#!/bin/sh\nexit 101\n' | "${as_root[@]}" install -m 755 /dev/stdin "$policy"
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  # Nor at the next boot. One that was installed before is left as it is.
  for server in "${servers[@]}"; do
    [[ " ${missing[*]} " == *" $server "* ]] || continue
    [[ ! -e /etc/init.d/$server ]] || "${as_root[@]}" update-rc.d "$server" disable
    if [[ -d /run/systemd/system ]]; then
      "${as_root[@]}" systemctl disable --now "$server.service"
    else
      "${as_root[@]}" rm -f "/etc/systemd/system/multi-user.target.wants/$server.service"
    fi
  done
fi

npm ci --no-audit --no-fund --ignore-scripts
