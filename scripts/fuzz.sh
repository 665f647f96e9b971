#!/bin/sh
# Runs each fuzz test in the module for the given time, since go test takes only one at once.
set -eu
time=${1:?usage: scripts/fuzz.sh DURATION [BUILD FLAG]...}
shift

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

for package in $(grep -rl --include='*_test.go' '^func Fuzz' cmd server store | sed 's|/[^/]*$||' | sort -u); do
	# With coverage, the optimiser would take longer than all the fuzzing.
	go test "$@" -gcflags='all=-N -l -dwarf=false' -c -fuzz . -o "$work/tests" "./$package"
	names=$("$work/tests" -test.list '^Fuzz' | grep '^Fuzz')
	for name in $names; do
		echo "$name in $package"
		(cd "$package" && "$work/tests" -test.run '^$' -test.fuzz "^$name\$" -test.fuzztime "$time" \
			-test.fuzzcachedir "$(go env GOCACHE)/fuzz/$package")
	done
done
