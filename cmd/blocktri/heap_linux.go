package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// prepareHeap asks for huge pages on the addresses that the heap will use first,
// without touching them. Page faults otherwise take half the time of a short run.
func prepareHeap() {
	_ = unix.Madvise(make([]byte, 256<<20), unix.MADV_HUGEPAGE) // only a hint
	runtime.GC()
}
