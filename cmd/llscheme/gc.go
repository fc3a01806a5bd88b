package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Scheme programs keep little and make much garbage. Go's collector lets a
// small heap grow only to 4 MB, so it would run hundreds of times a second.

const (
	leastGarbage = 12 << 20 // between collections
	goLeastHeap  = 4 << 20  // which Go scales by the percentage
)

// paceCollector lets the heap double or grow by leastGarbage, whichever is more,
// unless the user has set GOGC.
func paceCollector() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// pace sets the percentage for the live heap, and again after the next collection.
func pace(live uint64) {
	percent := max(100, 100*leastGarbage/max(live, goLeastHeap))
	debug.SetGCPercent(int(percent))
	runtime.AddCleanup(new(*byte), func(percent uint64) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		pace(stats.NextGC * 100 / (100 + percent))
	}, percent)
}
