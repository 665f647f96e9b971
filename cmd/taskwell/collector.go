package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// minHeadroom is the least that may be allocated between two collections. By default that
	// is as much as is in use, which in a small server means a hundred collections a second.
	minHeadroom      = 8 << 20
	defaultGCPercent = 100
)

// paceCollector keeps minHeadroom, unless the operator has set GOGC. A fixed higher
// percentage would also multiply the large heap of an import. GOMEMLIMIT holds either way.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(gcPercentFor(bytesInUse()))
	// The next collection finds this object unreachable.
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}

func gcPercentFor(inUse uint64) int {
	// The runtime scales its smallest heap, of 4 MiB, by the percentage too.
	return max(defaultGCPercent, int(100*minHeadroom/max(inUse, 4<<20)))
}

// bytesInUse is what the percentage applies to, as of the last collection.
func bytesInUse() (total uint64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/stack:bytes"}, {Name: "/gc/scan/globals:bytes"}}
	metrics.Read(samples)
	for _, sample := range samples {
		total += sample.Value.Uint64()
	}
	return total
}
