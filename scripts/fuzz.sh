#!/bin/sh
# Runs each fuzz test in the module for the given time, since go test takes only one at once.
set -eu
time=${1:?usage: scripts/fuzz.sh DURATION [BUILD FLAG]...}
shift

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

fuzz() {
	status=0
	(cd "$1" && "$work/tests" -test.run '^$' -test.fuzz "^$2\$" -test.fuzztime "$time" \
		-test.fuzzcachedir "$(go env GOCACHE)/fuzz/$1") >"$work/output" 2>&1 || status=$?
	cat "$work/output"
	return $status
}

# Go's fuzzer now and then reports the end of its own time as a failure, with no input to blame.
tripped_on_its_deadline() {
	grep -qx ' *context deadline exceeded' "$work/output" && ! grep -q 'Failing input\|seed corpus' "$work/output"
}

for package in $(grep -rl --include='*_test.go' '^func Fuzz' cmd server store | sed 's|/[^/]*$||' | sort -u); do
	# With coverage, the optimiser would take longer than all the fuzzing.
	go test "$@" -gcflags='all=-N -l -dwarf=false' -c -fuzz . -o "$work/tests" "./$package"
	names=$("$work/tests" -test.list '^Fuzz' | grep '^Fuzz')
	for name in $names; do
		echo "$name in $package"
		fuzz "$package" "$name" || { tripped_on_its_deadline && fuzz "$package" "$name"; }
	done
done
