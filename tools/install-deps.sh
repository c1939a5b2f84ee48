#!/usr/bin/env bash
# Installs what `make test-system` and `make lint` need, on Debian or Ubuntu.
set -euo pipefail
cd "$(dirname "$0")"

packages=(chromium fonts-noto-cjk mbpoll socat python3-pymodbus python3-serial python3-serial-asyncio python3-aiosmtpd)
command -v npm >/dev/null || packages+=(npm)

missing=()
for package in "${packages[@]}"; do
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
if ((${#missing[@]} > 0)); then
  as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

npm ci --no-audit --no-fund --ignore-scripts
