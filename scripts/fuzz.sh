#!/bin/sh
# Runs each fuzz test in the module for the given time, since go test takes only one at once.
set -eu
time=${1:?usage: scripts/fuzz.sh DURATION}

grep -r --include='*_test.go' -oE '^func Fuzz[A-Za-z0-9_]+' cmd server store | sort |
	while IFS=': ' read -r file _ name; do
		echo "$name in ${file%/*}"
		go test "./${file%/*}" -run '^$' -fuzz "^$name\$" -fuzztime "$time" </dev/null
	done
