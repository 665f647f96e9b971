# shellcheck shell=bash
# Source this to get throw-away servers, on free loopback ports, that last until the shell exits.
# start_services sets each of these that is not set already:
#
#   TEST_MYSQL_URL    MySQL 8.4
#   TEST_MARIADB_URL  MariaDB
#   TEST_REDIS_URL    Redis
#
# After it, start_s3 does the same for TEST_S3_URL, with SeaweedFS.

service_sockets=()

start_services() {
	PATH=$PATH:/usr/sbin:/sbin
	services_dir=$(mktemp -d -p "$(fastest_scratch)" taskwell-services.XXXXXX)
	trap stop_services EXIT
	[ -n "${TEST_MYSQL_URL:-}" ] || start_mysql
	[ -n "${TEST_MARIADB_URL:-}" ] || start_mariadb
	[ -n "${TEST_REDIS_URL:-}" ] || start_redis
	export TEST_MYSQL_URL TEST_MARIADB_URL TEST_REDIS_URL
	require_version TEST_MYSQL_URL 'MySQL 8.4' '8.4.*'
	require_version TEST_MARIADB_URL MariaDB '*MariaDB*'
}

stop_services() {
	local running
	mapfile -t running < <(jobs -pr)
	if [ ${#running[@]} -gt 0 ]; then
		kill -KILL "${running[@]}" || true
		wait "${running[@]}" || true
	fi 2>/dev/null
	rm -rf "$services_dir" "${service_sockets[@]}"
}

# No test crashes a database server, so nothing of theirs has to reach a disk.
quick_sql_flags=(
	--skip-log-bin --innodb-flush-log-at-trx-commit=0 --innodb-flush-method=nosync --innodb-doublewrite=0
	--performance-schema=OFF --max-connections=500 --bind-address=127.0.0.1
)

start_mysql() {
	local mysqld port data=(--no-defaults --user="$(id -un)" --datadir="$services_dir/mysql")
	mysqld=$(find_mysql) || fail 'CI needs MySQL 8.4. Set TEST_MYSQL_URL to one, as in mysql://root@127.0.0.1:3307/,' \
		'or put its mysqld on the PATH, or install micromamba so that it can be fetched from conda-forge.'
	prepare mysql "$mysqld" "${data[@]}" --initialize-insecure --innodb-flush-method=nosync
	port=$(free_port)
	launch mysql "$port" "$mysqld" "${data[@]}" "${quick_sql_flags[@]}" --mysqlx=OFF --port="$port" --socket="$services_dir/mysql.sock"
	TEST_MYSQL_URL=mysql://root@127.0.0.1:$port/
}

# find_mysql prints the path of a mysqld 8.4. Debian has none, so it may have to install one.
find_mysql() {
	local prefix=${XDG_CACHE_HOME:-$HOME/.cache}/taskwell-mysql-8.4 mysqld
	for mysqld in "$(command -v mysqld)" "$prefix/bin/mysqld"; do
		if [[ $("$mysqld" --version 2>/dev/null) == *' Ver 8.4.'* ]]; then
			echo "$mysqld"
			return
		fi
	done
	from_conda_forge "$prefix" mysql-server=8.4 && echo "$prefix/bin/mysqld"
}

# from_conda_forge PREFIX PACKAGE installs a program that Debian lacks.
from_conda_forge() {
	command -v micromamba >/dev/null &&
		rm -rf "$1" &&
		micromamba create --yes --quiet --prefix "$1" --channel conda-forge "$2" >&2
}

start_mariadb() {
	local port data=(--no-defaults --user="$(id -un)" --datadir="$services_dir/mariadb")
	prepare mariadb mariadb-install-db "${data[@]}" --auth-root-authentication-method=normal --skip-test-db
	port=$(free_port)
	launch mariadb "$port" mariadbd "${data[@]}" "${quick_sql_flags[@]}" --port="$port" --socket="$services_dir/mariadb.sock"
	TEST_MARIADB_URL=mysql://root@127.0.0.1:$port/
}

start_redis() {
	local port
	port=$(free_port)
	launch redis "$port" redis-server --bind 127.0.0.1 --port "$port" --save '' --dir "$services_dir"
	TEST_REDIS_URL=redis://127.0.0.1:$port
}

start_s3() {
	[ -z "${TEST_S3_URL:-}" ] || return 0
	local weed part port ports=() data=$services_dir/s3
	weed=$(find_weed) || fail 'CI needs an S3 store. Set TEST_S3_URL to one, as in http://KEY:SECRET@127.0.0.1:8333/bucket,' \
		"or put SeaweedFS's weed on the PATH, or install micromamba so that it can be fetched from conda-forge."
	mkdir "$data"
	echo '{"identities": [{"name": "ci", "credentials": [{"accessKey": "ci", "secretKey": "throw-away"}], "actions": ["Admin"]}]}' >"$data/users.json"
	for part in {master,volume,filer,s3}.port{.grpc,}; do
		while port=$(free_port) && [[ ${ports[*]} == *"=$port"* ]]; do :; done
		ports+=("-$part=$port")
		[[ $part != *.grpc ]] || service_sockets+=("/tmp/seaweedfs-${part%%.*}-grpc-$port.sock") # no flag moves these
	done
	launch s3 "$port" "$weed" -logtostderr server -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -master.peers=none \
		-dir="$data" -volume.max=32 -volume.minFreeSpace=0 "${ports[@]}" -filer.localSocket="$data/filer.sock" \
		-s3 -s3.config="$data/users.json" -s3.port.iceberg=0 -s3.localSocket="$data/s3.sock"
	export TEST_S3_URL=http://ci:throw-away@127.0.0.1:$port/taskwell
}

find_weed() {
	local prefix=${XDG_CACHE_HOME:-$HOME/.cache}/taskwell-seaweedfs-4.18
	command -v weed || command -v "$prefix/bin/weed" || { from_conda_forge "$prefix" seaweedfs=4.18 && echo "$prefix/bin/weed"; }
}

# prepare NAME COMMAND... makes a server's data folder.
prepare() {
	"${@:2}" >"$services_dir/$1.log" 2>&1 || fail_with_log "$1"
}

# launch NAME PORT COMMAND... starts a server and waits until it listens.
launch() {
	"${@:3}" </dev/null >>"$services_dir/$1.log" 2>&1 &
	local pid=$! deadline=$((SECONDS + 120))
	until listening "$2"; do
		if ! kill -0 "$pid" 2>/dev/null || ((SECONDS > deadline)); then fail_with_log "$1"; fi
		sleep 0.2
	done
}

# require_version VARIABLE PRODUCT PATTERN keeps a wrong URL from passing for a run on that
# product. A server's greeting has its version after five bytes.
require_version() {
	local version address='^[a-z]+://(.*@)?(\[([^]]+)\]|([^:/]+))(:([0-9]+))?'
	[[ ${!1} =~ $address ]] || fail "$1 must look like mysql://root@127.0.0.1:3306/"
	local socket=/dev/tcp/${BASH_REMATCH[3]}${BASH_REMATCH[4]}/${BASH_REMATCH[6]:-3306}
	version=$(timeout 30 head -c 64 <"$socket" | tail -c +6 | tr '\0' '\n' | sed -n 1p) || fail "Nothing answers at $1."
	# shellcheck disable=SC2053 # It is a pattern.
	[[ $version == $3 ]] || fail "$1 must name $2, but that server has version $version."
	echo "$1 has version $version"
}

# Every test creates its tables anew, which is much quicker in memory.
fastest_scratch() {
	local free_mb
	free_mb=$(df -Pm /dev/shm 2>/dev/null | awk 'NR == 2 { print $4 }')
	if ((${free_mb:-0} >= 4096)); then echo /dev/shm; else echo "${TMPDIR:-/tmp}"; fi
}

# free_port stays below the range that the kernel hands out to the tests.
free_port() {
	local port
	while port=$((20000 + RANDOM % 10000)) && listening "$port"; do :; done
	echo "$port"
}

listening() { (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

fail_with_log() {
	tail -n 20 "$services_dir/$1.log" >&2
	fail "$1 did not start."
}

fail() {
	echo "$*" >&2
	exit 1
}
