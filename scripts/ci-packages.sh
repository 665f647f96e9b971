#!/usr/bin/env bash
# Installs the Debian packages that CI needs, on a machine that has Go.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

missing=()
for need in make:make git:git gcc:build-essential mariadbd:mariadb-server redis-server:redis-server \
	chromium:chromium node:nodejs npm:npm nginx:nginx caddy:caddy vdirsyncer:vdirsyncer todoman:todoman; do
	command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
done
/usr/bin/python3 -c 'import caldav' 2>/dev/null || missing+=(python3-caldav)
[ ${#missing[@]} -gt 0 ] || exit 0

# Debian starts each server that it installs, unless this program forbids it.
policy=/usr/sbin/policy-rc.d
if [ ! -e $policy ]; then
	trap 'as_root rm -f $policy' EXIT
	printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin $policy
fi
as_root apt-get update -qq
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
