// Package parallel spreads work over the cores that GOMAXPROCS allows.
package parallel

import (
	"runtime"
	"sync"
)

// Ranges cuts 0..n into one range for each core, none much shorter than
// grain, and waits until work has run on them all.
func Ranges(n, grain int, work func(lo, hi int)) {
	count := n / max(1, grain)
	if count > 1 {
		count = min(count, runtime.GOMAXPROCS(0))
	}
	if count <= 1 {
		work(0, n)
		return
	}
	var group sync.WaitGroup
	for k := 1; k < count; k++ {
		group.Go(func() { work(n*k/count, n*(k+1)/count) })
	}
	work(0, n/count)
	group.Wait()
}
