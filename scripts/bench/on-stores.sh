#!/usr/bin/env bash
# Runs a command once for each of STORES, with the flags that name that store, and fails if any run did.
#
#   embedded  SQLite
#   mariadb   the server at TEST_DATABASE_URL
#   mysql     the MySQL 8.4 at TEST_MYSQL_URL, or else a throw-away one
set -euo pipefail
# shellcheck source=scripts/ci-services.sh
. "$(dirname "$0")/../ci-services.sh"

# Unlike the one for tests, this server is on disk and has the default settings, so it is durable.
start_durable_mysql() {
	PATH=$PATH:/usr/sbin:/sbin
	services_dir=$(mktemp -d -t taskwell-services.XXXXXX)
	trap stop_services EXIT
	quick_sql_flags=(--bind-address=127.0.0.1)
	start_mysql
}

status=0
for store in $STORES; do
	case $store in
	embedded) flags=() ;;
	mariadb) flags=(-mysql "$TEST_DATABASE_URL" -redis "$TEST_REDIS_URL") ;;
	mysql)
		[ -n "${TEST_MYSQL_URL:-}" ] || start_durable_mysql
		flags=(-mysql "$TEST_MYSQL_URL" -redis "$TEST_REDIS_URL")
		;;
	*) fail "STORES may name embedded, mariadb and mysql, but not $store." ;;
	esac
	"$@" "${flags[@]}" || status=1
done
exit $status
