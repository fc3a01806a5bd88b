package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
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
	debug.SetGCPercent(int(max(100, 100*leastGarbage/max(live, goLeastHeap))))
	runtime.AddCleanup(new(*byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}
