#!/usr/bin/env bash
# Installs what CI needs on a Debian machine that has Go, and starts MariaDB and
# Redis on their usual ports unless they are running.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
listening() { (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

missing=()
for need in make:make gcc:build-essential mariadbd:mariadb-server redis-server:redis-server chromium:chromium node:nodejs npm:npm; do
	command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
done
if [ ${#missing[@]} -gt 0 ]; then
	as_root apt-get update -qq
	as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
fi

if ! listening 3306; then
	# A throw-away server, whose root has no password.
	dir=$(mktemp -d)
	mariadb-install-db --no-defaults --user="$(id -un)" --datadir="$dir/data" --auth-root-authentication-method=normal >"$dir/log"
	nohup mariadbd --no-defaults --user="$(id -un)" --datadir="$dir/data" --socket="$dir/socket" \
		--bind-address=127.0.0.1 --port=3306 </dev/null >>"$dir/log" 2>&1 &
fi
listening 6379 || redis-server --daemonize yes --bind 127.0.0.1 --port 6379 --save '' --dir "$(mktemp -d)"

for _ in $(seq 60); do
	if listening 3306 && listening 6379; then exit 0; fi
	sleep 1
done
echo 'MariaDB or Redis did not start' >&2
exit 1
